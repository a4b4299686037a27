import { computed } from '../../effects/constants.js';
import { enumValue, Env, Obj } from '../../interpreter/index.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { tagOf, textOf } from '../../syntax/nodes.js';
import type { DecoratedFile } from '../applications/decorated-file.js';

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
export function flagsEnumsIn({ project, module }: DecoratedFile): Flag[][] {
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

const EVERYTHING = 0xffff_ffffn;

/** The members with bits that no single-bit member has, and those bits as they are written. */
export function unnamedBits(flags: Flag[]): { node: Ast.EnumMember; name: string; bits: string }[] {
  const named = flags.reduce((sum, { bits }) => (bits & (bits - 1n) ? sum : sum | bits), 0n);
  return flags
    .filter(({ bits }) => bits !== EVERYTHING && bits & ~named)
    .map(({ node, name, bits }) => ({ node, name, bits: `0x${(bits & ~named).toString(16)}` }));
}
