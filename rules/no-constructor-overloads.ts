import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'no-constructor-overloads',
  summary: 'Give an attribute one constructor signature.',
  severity: 'warn',
  messages: {
    overload: '{{attribute}} has several constructors, so readers cannot tell which arguments are required.',
  },
  attributeClass({ name, signatures }, report) {
    const details = {
      help: 'keep one, and make the rest named arguments',
      related: [{ place: signatures[0], message: 'the first signature' }],
    };
    for (const signature of signatures.slice(1)) report(signature, 'overload', { attribute: name }, details);
  },
});
