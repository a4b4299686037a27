import { type Ast, ts } from '../../syntax/compiler.js';
import { memberName } from '../../syntax/members.js';
import { textOf } from '../../syntax/nodes.js';
import { type ClassNode, lineageOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import type { Application } from './application.js';
import { applicationsIn } from './stacks.js';

export interface Member {
  name: string;
  /** The nearest declaration. */
  node: Ast.NamedDeclaration;
  /** Those on each of its declarations. */
  applications: Application[];
}

function declarationsIn(type: ClassNode): [string | undefined, Ast.NamedDeclaration][] {
  return type.members.flatMap((member): [string | undefined, Ast.NamedDeclaration][] =>
    ts.isConstructorDeclaration(member)
      ? member.parameters
          .filter((node) => ts.isParameterPropertyDeclaration(node, member))
          .map((node) => [textOf(node.name), node])
      : [[memberName(member), member]],
  );
}

/** The members of a class and its bases, with methods and parameter properties. */
export function membersOf(project: Project, node: ClassNode): Map<string, Member> {
  return project.memo('members', node, () => {
    const members = new Map<string, Member>();
    for (const type of lineageOf(project, node).classes) {
      for (const [name, declaration] of declarationsIn(type))
        if (name !== undefined && !members.has(name)) members.set(name, { name, node: declaration, applications: [] });
      for (const application of applicationsIn(project, type)) {
        const { member, kind } = application.site;
        if (member !== undefined && kind !== 'parameter') members.get(member)?.applications.push(application);
      }
    }
    return members;
  });
}
