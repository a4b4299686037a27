import { defineRule, parametersIn } from '../src/model/index.js';

export default defineRule({
  name: 'valid-parameter-type',
  summary: 'Give an attribute parameters of simple types.',
  severity: 'off',
  messages: { type: "The parameter '{{parameter}}' of {{attribute}} has a type that cannot be written as a constant." },
  attributeClass(attribute, report) {
    const help =
      'use a primitive, an enum, a literal union, a constructor, () => Class, a RegExp, or an array of these';
    for (const { node, name, hasUnsuitableType } of parametersIn(attribute)) {
      if (hasUnsuitableType) report(node, 'type', { attribute: attribute.name, parameter: name }, { help });
    }
  },
});
