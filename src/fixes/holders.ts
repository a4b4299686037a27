import { ownMembers } from '../model/attributes/members.js';
import { type ClassNode, lineageOf, subclassesOf } from '../model/project/hierarchy.js';
import { dotted, isDeclaredName, outermost } from '../model/project/names.js';
import { occurrencesIn } from '../model/project/occurrences.js';
import type { Project } from '../model/project/project.js';
import { referencesTo } from '../model/project/references.js';
import { leavesOf } from '../symbols/scopes.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, hasModifier, isFunction, isOperation, isStatic, textOf, unwrap } from '../syntax/nodes.js';
import { familyOf, isThis } from './construction-time.js';
import { localUses } from './local-uses.js';

/** `typed`: its type may come from the class. `passed`: it is in a function that may be handed an instance. */
export type Holding = 'typed' | 'passed';

/**
 * Follows a class through the declarations that may take their type from it. It errs towards too many, and exists so
 * that the checker is asked about a few expressions, and mostly about none.
 */
class Spread {
  readonly holders = new Map<Ast.Node, Holding>();
  private readonly declared = new Set<Ast.Node>();

  constructor(
    private readonly project: Project,
    private readonly fields: ReadonlySet<string>,
  ) {}

  add(nodes: readonly Ast.Node[], holding: Holding): void {
    for (const node of nodes) {
      const known = this.holders.get(node);
      if (known === holding || known === 'typed') continue;
      // Set anew, so that the loop in `run` comes to it again.
      this.holders.delete(node);
      this.holders.set(node, holding);
    }
  }

  addReferences(declaration: Ast.Node): void {
    const { nodes, open } = referencesTo(this.project, declaration);
    this.add([...nodes, ...open.map(dotted)], 'typed');
  }

  run(): void {
    for (const [node, holding] of this.holders) this.step(node, holding);
  }

  private step(node: Ast.Node, holding: Holding): void {
    const { parent } = node;
    const { type, name } = parent as Ast.VariableDeclaration;
    const isField = ts.isPropertyAccessExpression(parent) && this.fields.has(parent.name.text);
    if (isField && !ts.isPropertyAccessExpression(outermost(parent).parent)) return;
    if (ts.isConditionalExpression(parent) && parent.condition === node) return;
    if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) this.call(parent, node, holding);
    const { EqualsToken, InstanceOfKeyword } = ts.SyntaxKind;
    if (ts.isBinaryExpression(parent) && parent.right === node) {
      if (isOperation(parent, EqualsToken) || isOperation(parent, InstanceOfKeyword))
        this.variable(parent.left, holding);
    }
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      for (const declaration of parent.initializer.declarations) this.declare(declaration, holding);
    } else if (ts.isReturnStatement(parent) || ts.isYieldExpression(parent) || ts.isFunctionLike(parent)) {
      const owner = ts.findAncestor(parent, ts.isFunctionLike);
      if (owner && (!owner.type || owner.type === node)) this.declare(owner, holding);
    } else if (ts.isHeritageClause(parent)) this.declare(parent.parent, holding);
    else if (ts.isExportAssignment(parent)) this.addReferences(node);
    else if (
      ts.isExpression(parent) ||
      ts.isTypeNode(parent) ||
      ts.isQualifiedName(parent) ||
      ts.isSpreadAssignment(parent)
    )
      this.add([parent], holding);
    else if (name) this.declare(parent, !type || type === node ? holding : 'passed');
  }

  private call(call: Ast.CallExpression | Ast.NewExpression, node: Ast.Node, holding: Holding): void {
    const given: readonly Ast.Expression[] = call.arguments ?? [];
    for (const argument of given.map(unwrap)) {
      if (isFunction(argument)) for (const each of argument.parameters) if (!each.type) this.declare(each, holding);
    }
    const callee = unwrap(call.expression);
    const functions = nodesOf(this.project.symbols.resolve(callee)).filter(isFunction);
    const index = given.indexOf(node as Ast.Expression);
    if (index < 0) {
      const isGuard = functions.some(({ type }) => type && ts.isTypePredicateNode(type));
      if (isGuard) for (const argument of given) this.variable(argument, holding);
      return;
    }
    if (ts.isPropertyAccessExpression(callee) && /^(push|unshift)$/.test(callee.name.text))
      this.variable(callee.expression, holding);
    for (const { parameters } of functions) if (parameters[index]) this.declare(parameters[index], 'passed');
  }

  private variable(written: Ast.Expression, holding: Holding): void {
    const node = unwrap(written);
    if (ts.isIdentifier(node)) this.add(localUses(node), holding);
    else if (ts.isPropertyAccessExpression(node) && holding === 'typed') {
      const sameText = (other: Ast.Node): boolean => other.getText() === node.getText();
      this.add(descendants(node.getSourceFile(), ts.isPropertyAccessExpression).filter(sameText), holding);
    }
  }

  private declare(node: Ast.Node, holding: Holding): void {
    if (this.declared.has(node)) return;
    if (holding === 'typed') this.declared.add(node);
    const isVariable = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
    const leaves = (isVariable ? leavesOf(node) : [node]) as Ast.NamedDeclaration[];
    for (const { name } of isVariable ? leaves : []) this.variable(name as Ast.Identifier, holding);
    if (holding === 'passed') return;
    if (ts.isExpression(node)) return this.add([node], holding);
    const isMember = ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
    if (isMember || ts.isParameterPropertyDeclaration(node, node.parent)) this.member(node);
    if (ts.isObjectLiteralElement(node) || ts.isTypeLiteralNode(node.parent)) this.add([node.parent], holding);
    else if (ts.isParameter(node)) {
      // The parameters of a callback take their types from those of a function type.
      if (ts.isFunctionTypeNode(node.parent)) this.add([node.parent], holding);
      else if (node.type && ts.isFunctionTypeNode(node.type)) this.declare(node.parent, holding);
    } else if (
      ts.isTypeParameterDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      ts.isInterfaceDeclaration(node)
    ) {
      this.variable(node.name, holding);
      if (hasModifier(node, ts.SyntaxKind.ExportKeyword)) this.named(node.name.text, () => true);
    } else if (!isMember) for (const leaf of leaves) this.addReferences(leaf);
  }

  private member(node: Ast.Node): void {
    const name = textOf((node as Ast.NamedDeclaration).name);
    if (name === undefined) this.declare(node.parent, 'typed');
    else this.named(name, (word) => dotted(word) !== word || !ts.isIdentifier(word));
  }

  private named(name: string, accepts: (word: Ast.Node) => boolean): void {
    for (const word of this.project.mentioning(name).flatMap((module) => occurrencesIn(module, name))) {
      const { parent } = word;
      if (ts.isBindingElement(parent)) this.declare(parent, 'typed');
      else if (ts.isImportSpecifier(parent) && parent.propertyName === word) this.variable(parent.name, 'typed');
      else if (accepts(word) && !isDeclaredName(word)) this.add([dotted(word)], 'typed');
    }
  }
}

/** Each `this` in a class that means the class, or a subclass. */
export function staticSelves({ members }: ClassNode): Ast.Node[] {
  return members
    .filter((member) => isStatic(member) || ts.isClassStaticBlockDeclaration(member))
    .flatMap((member) => descendants(member, isThis));
}

/** The expressions in the project that may be an instance of a class or of a subclass, without their casts. */
export function holdersOf(project: Project, type: ClassNode): ReadonlyMap<Ast.Node, Holding> {
  return project.memo('holders', type, () => {
    const family = [type, ...subclassesOf(project, type)];
    const fields = ownMembers(type).filter(({ kind }) => kind !== 'method');
    const spread = new Spread(project, new Set(fields.map(({ name }) => name)));
    const selves = ({ members }: ClassNode): Ast.Node[] =>
      members
        .filter(
          (member) => !hasModifier(member, ts.SyntaxKind.StaticKeyword) && !ts.isClassStaticBlockDeclaration(member),
        )
        .flatMap((member) =>
          descendants(
            member,
            isThis,
            (inner) => !ts.isClassLike(inner) && (!isFunction(inner) || ts.isArrowFunction(inner)),
          ),
        );
    for (const each of family) {
      const itself = ts.isClassExpression(each) ? [outermost(each)] : [];
      spread.add([...itself, ...selves(each)], 'typed');
      spread.addReferences(each);
    }
    spread.add(lineageOf(project, type).classes.slice(1).flatMap(selves), 'passed');
    // A static method may build an instance with `new this()`.
    spread.add(familyOf(project, type).flatMap(staticSelves), 'passed');
    spread.run();
    const holders = new Map<Ast.Node, Holding>();
    for (const [node, holding] of spread.holders) {
      if (ts.isExpression(node) && holders.get(unwrap(node)) !== 'typed') holders.set(unwrap(node), holding);
    }
    return holders;
  });
}
