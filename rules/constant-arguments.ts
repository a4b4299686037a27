import { defineRule, variableArguments } from '../src/model/index.js';

export default defineRule({
  name: 'constant-arguments',
  summary: 'Give an attribute constant arguments.',
  severity: 'off',
  messages: {
    variable: 'An argument of {{decorator}} is no constant, so its value depends on when the class is loaded.',
  },
  application(application, report) {
    const variables = application.isAttribute ? variableArguments(application) : [];
    if (variables.length === 0) return;
    report(
      application.node,
      'variable',
      { decorator: application.name },
      {
        help: 'use a literal, an enum member, a class, () => Class, or an array or expression of these',
        related: variables.map((place) => ({ place, message: 'is no constant' })),
      },
    );
  },
});
