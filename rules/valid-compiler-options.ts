import { buildFaults } from '../src/agreement/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'valid-compiler-options',
  summary: 'Compile decorators with the options that they need.',
  severity: 'error',
  messages: {
    mode: '{{decorator}} is a {{needs}} decorator and is compiled as a {{mode}} one, so {{consequence}}. Cause: {{setting}}.',
    metadata:
      '{{decorator}} needs the emitted type of {{subject}} and none is emitted, so {{consequence}}. Cause: {{setting}}.',
    hidden:
      'The field {{field}} hides the accessor that {{decorator}} installs, so {{consequence}}. Cause: {{setting}}.',
    absent:
      'The field {{field}} under {{decorator}} does not exist until it is assigned, so {{consequence}}. Cause: {{setting}}.',
  },
  file(file, report) {
    for (const fault of buildFaults(file)) report(...fault);
  },
});
