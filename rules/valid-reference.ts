import { missingModels, referenceFaults } from '../src/agreement/index.js';
import { inertEnhancers, missingParameter } from '../src/frameworks/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'valid-reference',
  summary: "Make a decorator's argument name something that exists.",
  severity: 'error',
  messages: {
    model:
      '{{decorator}} refers to the schema of {{model}}, which nothing adds to the API document, so the reference leads nowhere.',
    noMember: '{{decorator}} names {{name}}, which is no {{what}} of {{class}}, so {{consequence}}.',
    noMethod: '{{decorator}} attaches {{class}}, which has no {{method}}(), so the {{kind}} silently never runs.',
    parameter: "{{decorator}} asks for '{{name}}', which {{path}} does not have, so the value is always undefined.",
    otherClass:
      '{{decorator}} names {{name}} of {{class}}, which refers to {{other}}, so the wrong records are joined or the relation is refused.',
    unnamed: '{{decorator}} names no {{what}} of {{class}} as its other side, so {{consequence}}.',
  },
  application(application, report) {
    for (const fault of referenceFaults(application)) report(...fault);
    for (const fault of missingParameter(application)) report(...fault);
    for (const fault of inertEnhancers(application)) report(...fault);
    for (const fault of missingModels(application)) report(...fault);
  },
});
