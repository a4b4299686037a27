import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'reflectable-type',
  summary: 'Give a library the emitted type that it reads.',
  severity: 'error',
  messages: {},
});
