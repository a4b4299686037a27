import { type Ast, ts } from './compiler.js';
import { isStatic, textOf } from './nodes.js';
import { Notes } from './notes.js';

const memberTables = new Notes<Ast.Node, Map<string, Ast.ClassElement[]>>();

function memberKey(name: string, onClass: boolean): string {
  return onClass ? `static ${name}` : ` ${name}`;
}

export function memberName(member: Ast.ClassElement): string | undefined {
  return textOf(member.name) ?? member.name?.getText();
}

/** The declarations of one member: a getter and its setter, or a method's overloads. */
export function membersNamed(owner: Ast.ClassLikeDeclaration, name: string, onClass: boolean): Ast.ClassElement[] {
  let table = memberTables.get(owner);
  if (!table) {
    memberTables.set(owner, (table = new Map()));
    for (const member of owner.members) {
      const key = memberKey(memberName(member) ?? 'constructor', isStatic(member));
      table.set(key, [...(table.get(key) ?? []), member]);
    }
  }
  return table.get(memberKey(name, onClass)) ?? [];
}

/** A class's own constructor, without its overloads. */
export function constructorOf({ members }: Ast.ClassLikeDeclaration): Ast.ConstructorDeclaration | undefined {
  return members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
}
