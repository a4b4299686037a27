import { declareUsage } from '../src/fixes/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'require-usage',
  summary: 'Declare where an attribute may stand.',
  severity: 'warn',
  messages: { missing: '{{attribute}} declares no AttributeUsage, so it is accepted on every kind of declaration.' },
  attributeClass(attribute, report) {
    if (attribute.isAbstract || !attribute.lacksUsage) return;
    report(
      attribute.node,
      'missing',
      { attribute: attribute.name },
      { help: 'add @AttributeUsage with the targets that it is meant for', fix: declareUsage(attribute) },
    );
  },
});
