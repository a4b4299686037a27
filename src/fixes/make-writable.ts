import { type Ast, ts } from '../syntax/compiler.js';
import type { Repair } from '../model/rule.js';
import { modifierOf } from './class-body.js';
import { remove, spanOf } from './text.js';

/** Removes `readonly`, so that a field can be a named argument. */
export function makeWritable(field: Ast.PropertyDeclaration): Repair | undefined {
  const modifier = modifierOf(field, ts.SyntaxKind.ReadonlyKeyword);
  return (
    modifier && { title: `Make '${field.name.getText()}' writable`, safe: false, changes: [remove(spanOf(modifier))] }
  );
}
