import { defineRule, makeWritable, parameterToProperty } from '../src/model/index.js';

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
    for (const parameter of attribute.parameters) {
      if (
        !parameter.isShownOptional ||
        parameter.isOptionsObject ||
        (allowWritableParameters && parameter.member?.writer)
      )
        continue;
      report(
        parameter.node,
        'parameter',
        { attribute: attribute.name, name: parameter.name },
        {
          help: 'replace the parameter with a writable property that has the same default',
          fix: parameterToProperty(parameter),
        },
      );
    }
    for (const field of attribute.unsettable) {
      report(
        field,
        'unsettable',
        { attribute: attribute.name, name: field.name.getText() },
        { help: 'remove readonly', fix: makeWritable(field) },
      );
    }
  },
});
