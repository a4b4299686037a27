import { constantOf } from '../effects/constants.js';
import { Obj, objectPrototype, Unknown } from '../interpreter/index.js';
import type { ClassNode } from '../model/project/hierarchy.js';
import { constantFor, outermost } from '../model/project/names.js';
import type { Project } from '../model/project/project.js';
import { referencesTo } from '../model/project/references.js';
import type { Answer } from '../model/types/parameter-types.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, isFunction, unwrap } from '../syntax/nodes.js';
import { isSuperCall } from './class-body.js';
import { twinsOf } from './typed.js';

/** The calls that hand arguments to a class's constructor. */
export interface Constructions {
  /** Calls of its factories, which may end in named arguments. */
  applications: Ast.CallExpression[];
  /** The runtime's calls that make those factories. */
  factories: Ast.Node[];
  /** `new` and `super`. */
  direct: (Ast.NewExpression | Ast.CallExpression)[];
  /** No mention of the class or of a factory hands it to code that could call it unseen. */
  isWhole: boolean;
}

const LOOK_UPS = /^(getCustomAttributes?|isDefined|annotate)$/;

/** The call of the runtime's function that something is an argument of. */
export function runtimeCallAround(
  project: Project,
  node: Ast.Node,
): { name: string; call: Ast.CallExpression } | undefined {
  const { parent: call } = outermost(node);
  if (!ts.isCallExpression(call) || call.expression === outermost(node)) return undefined;
  const name = project.symbols.runtimeName(call.expression);
  return name === undefined ? undefined : { name, call };
}

/** Whether a mention of a class has nothing to do with its constructor. */
export function isHarmless(project: Project, node: Ast.Node): boolean {
  const { parent } = node;
  if (ts.isTypeQueryNode(parent)) return /^InstanceType</.test(parent.parent.getText());
  if (ts.isPropertyAccessExpression(parent)) return !/^(bind|call|apply)$/.test(parent.name.text);
  if (ts.isBinaryExpression(parent)) return /^(instanceof|[!=]==?)$/.test(parent.operatorToken.getText());
  return (
    ts.isPartOfTypeNode(node) ||
    ts.isQualifiedName(parent) ||
    LOOK_UPS.test(runtimeCallAround(project, node)?.name ?? '')
  );
}

/** The class whose `extends` clause a name is. */
export function heirAt(node: Ast.Node): ClassNode | undefined {
  const clause = ts.isExpressionWithTypeArguments(node.parent) ? node.parent.parent : undefined;
  const isBase = clause && ts.isHeritageClause(clause) && clause.token === ts.SyntaxKind.ExtendsKeyword;
  return isBase && ts.isClassLike(clause.parent) ? clause.parent : undefined;
}

export function constructionsOf(project: Project, type: ClassNode): Constructions {
  return project.memo('constructions', type, () => {
    const found: Constructions = { applications: [], factories: [], direct: [], isWhole: true };
    const mentions = (value: Ast.Node): Ast.Node[] => {
      const isNamed = !ts.isExpression(value) || constantFor(value) || ts.isExportAssignment(value.parent);
      if (!isNamed) return [value];
      const { nodes, isWhole } = referencesTo(project, value);
      found.isWhole &&= isWhole;
      return nodes;
    };
    const followFactory = (factory: Ast.Node): void => {
      found.factories.push(factory);
      for (const node of mentions(factory)) {
        const { parent } = node;
        if (ts.isCallExpression(parent) && parent.expression === node) found.applications.push(parent);
        else if (!ts.isDecorator(parent)) found.isWhole = false;
      }
    };
    const types = new Set([type]);
    for (const each of types) {
      for (const node of mentions(each)) {
        const { parent } = node;
        const [heir, around] = [heirAt(node), runtimeCallAround(project, node)];
        const code = heir?.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
        if (code) found.direct.push(...descendants(code, isSuperCall, (inner) => !ts.isClassLike(inner)));
        else if (heir) types.add(heir);
        else if (around?.name === 'attribute' && parent === around.call) followFactory(around.call);
        else if (ts.isNewExpression(parent) && parent.expression === node) found.direct.push(parent);
        else if (!isHarmless(project, node)) found.isWhole = false;
      }
    }
    return found;
  });
}

const NO_OBJECT = /^((string|number|boolean|bigint|undefined|null|'[^']*'|"[^"]*"|-?\d+)(\[\])*\s*\|?\s*)+$/;

/** Whether an argument is a plain object, which in last place holds the named arguments. */
export function isPlainObject(project: Project, argument: Ast.Expression): Answer {
  const node = unwrap(argument);
  if (ts.isObjectLiteralExpression(node)) return true;
  const isOther = [ts.isLiteralExpression, ts.isTemplateExpression, ts.isArrayLiteralExpression, ts.isNewExpression];
  if (isFunction(node) || ts.isPrefixUnaryExpression(node) || isOther.some((test) => test(node))) return false;
  const [declaration] = nodesOf(project.symbols.resolve(node));
  if (declaration && (ts.isParameter(declaration) || ts.isVariableDeclaration(declaration))) {
    const { type, initializer } = declaration;
    if (type ? NO_OBJECT.test(type.getText()) : initializer && ts.isLiteralExpression(initializer)) return false;
  }
  const value = constantOf(project.reader, node);
  if (!(value instanceof Unknown)) return value instanceof Obj && value.proto === objectPrototype;
  const type = twinsOf(project, [node])[0]?.getType().getNonNullableType();
  if (!type || type.isAny() || type.isUnknown() || type.isTypeParameter()) return undefined;
  const answers = (type.isUnion() ? type.getUnionTypes() : [type]).map((part) => {
    const hasMethods = part.getProperties().some((member) => member.getFlags() & ts.SymbolFlags.Method);
    const isCallable = part.getCallSignatures().length + part.getConstructSignatures().length > 0;
    return (part.isObject() || part.isIntersection()) && !part.isClass() && !hasMethods && !isCallable;
  });
  return answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;
}
