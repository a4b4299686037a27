import { UsageError } from '../engine/config/errors.js';
import { checkRuleName } from '../engine/config/rule-settings.js';
import { rules } from '../engine/rules.js';
import { readShipped } from './package.js';
import { emit } from './terminal.js';

export function explain([given, extra]: string[]): number {
  if (extra !== undefined) throw new UsageError(`"attrlint explain" takes one rule, so "${extra}" is too many.`);
  if (given === undefined) {
    const width = Math.max(...rules.map(({ name }) => name.length));
    emit(rules.map((rule) => `${rule.name.padEnd(width)}  ${rule.severity.padEnd(5)}  ${rule.summary}\n`).join(''));
  } else {
    // As ESLint prints it.
    const name = given.replace(/^attrlint\//, '');
    checkRuleName(name);
    emit(readShipped(`docs/rules/${name}.md`));
  }
  return 0;
}
