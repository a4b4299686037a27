import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'valid-compiler-options',
  summary: 'Compile decorators with the options that they need.',
  severity: 'error',
  messages: {},
});
