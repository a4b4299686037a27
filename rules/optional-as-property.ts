import { makeWritable, parameterToProperty } from '../src/fixes/index.js';
import { defineRule, parametersIn, unsettableIn } from '../src/model/index.js';

export default defineRule({
  name: 'optional-as-property',
  summary: 'Make the optional values of an attribute writable properties, set by name.',
  severity: 'error',
  messages: {
    parameter:
      "'{{name}}' is an optional constructor parameter of {{attribute}}, so it is set by position. An optional value should be a writable property, set by name.",
    unsettable: "'{{name}}' of {{attribute}} is optional and read-only, and nothing sets it, so no one can supply it.",
  },
  options: {
    allowWritableParameters: {
      type: 'boolean',
      default: false,
      description: 'Accept an optional parameter that a writable member backs.',
    },
  },
  attributeClass(attribute, report, { allowWritableParameters }) {
    for (const parameter of parametersIn(attribute)) {
      if (!parameter.isShownOptional || parameter.isOptionsObject) continue;
      if (allowWritableParameters && parameter.member?.writer) continue;
      const data = { attribute: attribute.name, name: parameter.name };
      const help = 'replace the parameter with a writable property that has the same default';
      report(parameter.node, 'parameter', data, { help, fix: parameterToProperty(parameter) });
    }
    for (const { name, node, field, advice } of unsettableIn(attribute)) {
      const data = { attribute: attribute.name, name };
      report(node, 'unsettable', data, { help: advice, fix: field && makeWritable(attribute, field) });
    }
  },
});
