import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'matching-type',
  summary: 'Make a decorator agree with the declared type.',
  severity: 'error',
  messages: {},
});
