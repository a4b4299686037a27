import { docsFaults } from '../src/agreement/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'matching-docs',
  summary: 'Make the API document say what the code does.',
  severity: 'warn',
  messages: {
    status:
      '{{decorator}} documents status {{documented}}, but {{sender}} sends {{status}}, so clients wait for a status that never comes.',
    required:
      '{{decorator}} documents {{property}} as required, but {{optional}} lets it be left out, so clients are made to send it.',
    type: '{{decorator}} documents {{documented}}, but {{declared}}, so clients get the wrong type.',
    untyped:
      '{{decorator}} sees only what the compiler emits for {{type}} and documents {{documented}}, so clients get the wrong type.',
    noItems: '{{type}} is a plain Array at run time, so {{decorator}} does not document its items.',
  },
  application(application, report) {
    for (const fault of docsFaults(application)) report(...fault);
  },
});
