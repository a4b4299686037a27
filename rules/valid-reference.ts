import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'valid-reference',
  summary: "Make a decorator's argument name something that exists.",
  severity: 'error',
  messages: {},
});
