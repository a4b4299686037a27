import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'sealed-attribute',
  summary: 'Extend only abstract attribute classes.',
  severity: 'off',
  messages: { concreteBase: '{{attribute}} extends the concrete {{base}}, so a look-up of {{base}} finds both.' },
  attributeClass({ name, base }, report) {
    if (!base?.isConcrete) return;
    const help = 'move what they share into an abstract base';
    report(base.clause, 'concreteBase', { attribute: name, base: base.name }, { help });
  },
});
