import type { Rule as Eslint } from 'eslint';
import type { rules } from '../engine/rules.js';
import { toProblem } from './problem.js';
import type { RuleModule } from './types.js';
import { joinVisit } from './visit.js';

type Rule = (typeof rules)[number];

function schemaOf({ options }: Rule): Record<string, unknown>[] {
  if (!options) return [];
  // ESLint would fill a default in, over what attrlint's configuration says.
  const properties = Object.entries(options).map(([name, schema]) => [
    name,
    Object.fromEntries(Object.entries(schema).filter(([keyword]) => keyword !== 'default')),
  ]);
  return [{ type: 'object', properties: Object.fromEntries(properties), additionalProperties: false }];
}

export function toRuleModule(rule: Rule): RuleModule {
  return {
    meta: {
      type: rule.severity === 'error' ? 'problem' : 'suggestion',
      docs: { description: rule.summary, recommended: rule.severity !== 'off' },
      messages: rule.messages,
      schema: schemaOf(rule),
      fixable: 'code',
      hasSuggestions: true,
    },
    create(context: Eslint.RuleContext) {
      const visit = joinVisit(rule.name, context);
      return {
        Program() {
          const { filePath, findings, crashes } = visit.shareOf(rule.name);
          for (const finding of findings) context.report(toProblem(finding, filePath, rule.messages));
          for (const { ruleId, message } of crashes) {
            context.report({
              loc: { line: 1, column: 0 },
              message: `${ruleId ?? 'The analysis'} failed on this file: ${message}. This is a bug in attrlint; ATTRLINT_DEBUG=1 shows where.`,
            });
          }
        },
      };
    },
  };
}
