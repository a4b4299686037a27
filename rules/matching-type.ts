import { yieldFaults } from '../src/agreement/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'matching-type',
  summary: 'Make a decorator agree with the declared type.',
  severity: 'error',
  messages: {
    yields: '{{decorator}} stands for {{values}} and {{member}} is declared as {{declared}}, so {{consequence}}.',
    refuses: '{{decorator}} refuses {{values}} and the type of {{member}} allows it, so {{consequence}}.',
  },
  application(application, report) {
    for (const fault of yieldFaults(application)) report(...fault);
  },
});
