import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'complete-validation',
  summary: 'Validate all that the type of request input promises.',
  severity: 'warn',
  messages: {},
});
