import { reflectionFaults } from '../src/agreement/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'reflectable-type',
  summary: 'Give a library the emitted type that it reads.',
  severity: 'error',
  messages: {
    lost: '{{decorator}} reads {{subject}}, which is emitted as {{emitted}}, so {{consequence}}.',
    unvalidated:
      'The pipe reads {{subject}}, which is emitted as {{emitted}}, so the validators of {{type}} never run.',
    undecorated:
      '{{type}} is built by the container, but {{owner}} has no decorator and so no emitted types: it gets undefined for {{parameters}}.',
    early:
      'The emitted type {{type}} is evaluated before its class exists, because {{reason}}, so loading throws a ReferenceError.',
    cycle:
      '{{decorator}} reads {{subject}}, but a cycle of imports leaves {{type}} undefined at that time, so {{consequence}}.',
  },
  file(file, report) {
    for (const fault of reflectionFaults(file)) report(...fault);
  },
});
