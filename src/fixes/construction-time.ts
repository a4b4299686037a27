import { memberOfThis } from '../model/attributes/members.js';
import { type ClassNode, lineageOf, subclassesOf } from '../model/project/hierarchy.js';
import { outermost } from '../model/project/names.js';
import type { Project } from '../model/project/project.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, isFunction, isOperation, isStatic, textOf } from '../syntax/nodes.js';

/** Every class whose code can run on an instance: the class, its bases, its subclasses and their mixins. */
export function familyOf(project: Project, type: ClassNode): ClassNode[] {
  return [...new Set([type, ...subclassesOf(project, type)].flatMap((each) => lineageOf(project, each).classes))];
}

export function isThis(node: Ast.Node): node is Ast.ThisExpression {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

/** Each `this` that the constructors and initializers of some classes may reach, also by way of the family's methods. */
function selvesWhileBuilding(builders: readonly ClassNode[], family: readonly ClassNode[]): Ast.Node[] {
  const membersOf = (types: readonly ClassNode[]): Ast.ClassElement[] =>
    types.flatMap(({ members }) => members.filter((member) => !isStatic(member)));
  const isEager = (node: Ast.Node): boolean => !ts.isPropertyDeclaration(node.parent) || !isFunction(node);
  const isSelf = (node: Ast.Node): node is Ast.Node => isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword;
  const running = new Set<Ast.Node>(
    membersOf(builders).filter((member) => ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member)),
  );
  const selves: Ast.Node[] = [];
  for (const code of running) {
    for (const self of descendants(code, isSelf, isEager).map(outermost)) {
      if (self.kind !== ts.SyntaxKind.SuperKeyword) selves.push(self);
      const used = ts.isPropertyAccessExpression(self.parent) ? self.parent.name.text : undefined;
      for (const member of membersOf(family)) {
        const body = ts.isPropertyDeclaration(member) ? member.initializer : member;
        if (used && textOf(member.name) === used && body && isFunction(body)) running.add(body);
      }
    }
  }
  return selves;
}

/** Whether the bases may have frozen or sealed an instance by the time that `super()` returns. */
export function mayBeLockedByBase(project: Project, type: ClassNode): boolean {
  const bases = lineageOf(project, type).classes.slice(1);
  const onlyFills = ({ parent }: Ast.Node): boolean =>
    ts.isCallExpression(parent) &&
    /^(Object\.(assign|definePropert(y|ies)|[gs]etPrototypeOf)|Reflect\.set)$/.test(parent.expression.getText()) &&
    ts.isExpressionStatement(parent.parent);
  return selvesWhileBuilding(bases, familyOf(project, type)).some(
    (self) => memberOfThis(self.parent) === undefined && !onlyFills(self),
  );
}

/** Whether building an instance may read a member or hand `this` out. Named arguments are set only afterwards. */
export function isNeededEarly(project: Project, type: ClassNode, name: string): boolean {
  return selvesWhileBuilding([type, ...subclassesOf(project, type)], familyOf(project, type)).some(({ parent }) => {
    const used = memberOfThis(parent);
    const isStored = isOperation(parent.parent, ts.SyntaxKind.EqualsToken) && parent.parent.left === parent;
    return used === undefined || used === '*' || (used === name && !isStored);
  });
}
