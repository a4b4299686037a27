import { computed } from '../../effects/constants.js';
import { enumValue, Env, Obj } from '../../interpreter/index.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { tagOf, textOf } from '../../syntax/nodes.js';
import type { SourceFile } from '../source-file.js';

export interface Flag {
  node: Ast.EnumMember;
  name: string;
  /** Unsigned, so `1 << 31` is a single bit. */
  bits: bigint;
}

function merged(declaration: Ast.EnumDeclaration): Ast.EnumDeclaration[] {
  return lookUp(declaration.name.text, declaration.parent)?.declarations.filter(ts.isEnumDeclaration) ?? [declaration];
}

/** The members of each enum tagged `@flags`, if all its values are known. */
export function flagsEnumsIn({ project, module }: SourceFile): Flag[][] {
  return module.parsed.enums.flatMap((declaration) => {
    const table =
      tagOf(declaration, 'flags') && computed(project.reader, (run) => enumValue(run, merged(declaration), new Env()));
    if (!(table instanceof Obj)) return [];
    const members = merged(declaration).flatMap((part) => part.members);
    const flags = members.flatMap((node) => {
      const name = textOf(node.name) ?? '';
      const value = table.props.get(name)?.value;
      return typeof value === 'number' && Number.isInteger(value)
        ? [{ node, name, bits: BigInt(value < 0 ? value >>> 0 : value) }]
        : [];
    });
    return flags.length === members.length && merged(declaration).find((part) => tagOf(part, 'flags')) === declaration
      ? [flags]
      : [];
  });
}
