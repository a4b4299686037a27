import type { AttributeClass } from '../model/attributes/attribute-class.js';
import { parametersIn } from '../model/attributes/parameter.js';
import type { Repair } from '../model/rule.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { modifierOf } from './class-body.js';
import { remove, spanOf } from './text.js';

/** Removes `readonly`, so that a field can be a named argument. */
export function makeWritable(attribute: AttributeClass, field: Ast.PropertyDeclaration): Repair | undefined {
  if (attribute.mayBeFrozen) return undefined;
  // The member of a positional argument is meant to be read-only.
  if (parametersIn(attribute).some(({ isOptional, member }) => !isOptional && member?.node === field)) return undefined;
  const modifier = modifierOf(field, ts.SyntaxKind.ReadonlyKeyword);
  return (
    modifier && { title: `Make '${field.name.getText()}' writable`, safe: false, changes: [remove(spanOf(modifier))] }
  );
}
