import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'matching-docs',
  summary: 'Make the API document say what the code does.',
  severity: 'warn',
  messages: {},
});
