import { validationGaps } from '../src/agreement/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'complete-validation',
  summary: 'Validate all that the type of request input promises.',
  severity: 'warn',
  messages: {
    nested: '{{property}} has no {{validator}}, so the validators of {{class}} never run and any content passes.',
    absent: '{{decorator}} skips an absent value and nothing else checks {{property}}, so input without it passes.',
    oneValue:
      '{{decorator}} checks each element and nothing checks that {{property}} is an array, so a single value passes.',
    array: '{{decorator}} checks each element and {{property}} is declared as {{type}}, so an array passes.',
  },
  file(file, report) {
    for (const fault of validationGaps(file)) report(...fault);
  },
});
