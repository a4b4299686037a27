import type { Build } from '../../symbols/builds/build.js';
import { moduleOf } from '../../symbols/modules.js';
import type { Symbols } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { constructorOf, memberName, membersNamed } from '../../syntax/members.js';
import { decoratorsOf, hasModifier, isJavaScript, isStatic, parametersOf } from '../../syntax/nodes.js';
import { isUnreached } from '../project/importers.js';
import type { Project } from '../project/project.js';
import { builtIns, type Emits, type Emitted, identityOf, Serializer, type View } from './serializer.js';

export type { Emitted, TypeLoss } from './serializer.js';

/** The build of a node's file, if it is known to emit types. */
export function emittingBuild(project: Project, node: Ast.Node): Build | undefined {
  const { path, fileName } = moduleOf(node);
  const build = isJavaScript(fileName) ? undefined : project.modules.buildOf(path);
  return build?.emitsMetadata && !isUnreached(project, path) ? build : undefined;
}

/** With `isolatedModules`, both a whole compilation and a transpiler may run. Others than tsc differ on `null`. */
function viewsOf({ compiler, isolated, strictNullChecks }: Build, symbols: Symbols): View[] {
  const isTsc = compiler === 'tsc';
  const strictness = strictNullChecks === undefined || !isTsc ? [true, false] : [strictNullChecks];
  const blindness = isTsc && isolated === false ? [false] : [false, true];
  return strictness.flatMap((isStrict) =>
    blindness.map((isBlind) => ({ symbols, isStrict, isBlind, isForeign: !isTsc })),
  );
}

/** Where other compilers go their own ways. Babel's plugin emits no return types, and no class for itself. */
function isIrregular({ compiler }: Build, node: Ast.Node): boolean {
  if (compiler === 'tsc') return false;
  if (ts.isParameter(node) && node.dotDotDotToken) return true;
  const own = ts.findAncestor(node, ts.isClassLike)?.name?.text;
  const isOdd = (word: string): boolean => word === own || word === 'bigint';
  return compiler !== 'swc' && (ts.isFunctionLike(node) || !!annotationOf(node)?.getText().split(/\W+/).some(isOdd));
}

/** The annotation that is emitted for a declaration. For an accessor, that of the setter comes first. */
export function annotationOf(node: Ast.Node): Ast.TypeNode | undefined {
  if (ts.isAccessor(node) && ts.isClassLike(node.parent)) {
    const pair = [node, ...membersNamed(node.parent, memberName(node) ?? '', isStatic(node))];
    const setter = pair.find(ts.isSetAccessor);
    return (setter && parametersOf(setter)[0]?.type) ?? pair.find(ts.isGetAccessor)?.type;
  }
  const { type, dotDotDotToken } = node as Ast.ParameterDeclaration;
  if (!type || !dotDotDotToken) return type;
  if (ts.isArrayTypeNode(type)) return type.elementType;
  return ts.isTypeReferenceNode(type) && type.typeArguments?.length === 1 ? type.typeArguments[0] : undefined;
}

/**
 * Each value that the file's build may emit for a property, an accessor, a parameter, or a method's result, supposing
 * that it is decorated. `symbols` may be those that look into installed packages.
 */
export function possibleEmits(project: Project, node: Ast.Node, symbols = project.shallowReader.symbols): Emits {
  const build = emittingBuild(project, node);
  if (!build || isIrregular(build, node)) return undefined;
  const type = annotationOf(node);
  if (!type && ts.isMethodDeclaration(node)) {
    const isAsync = hasModifier(node, ts.SyntaxKind.AsyncKeyword) && !node.asteriskToken;
    return [{ is: 'built-in', builtIn: isAsync ? 'Promise' : 'undefined', loss: { why: 'unannotated' } }];
  }
  const byView = viewsOf(build, symbols).map((view) => new Serializer(project, view).serialize(type));
  if (!type && build.compiler !== 'tsc') byView.push(builtIns(['undefined']));
  if (byView.includes(undefined)) return undefined;
  const all = byView.flatMap((emits) => emits ?? []);
  return all.filter((one, at) => all.findIndex((other) => identityOf(other) === identityOf(one)) === at);
}

/** The one value that is emitted for a declaration, or nothing if that is not known. */
export function emittedType(project: Project, node: Ast.Node): Emitted | undefined {
  const [only, ...others] = possibleEmits(project, node) ?? [];
  return others.length > 0 ? undefined : only;
}

/** The declarations in a class whose types are emitted, because they or their neighbours are decorated. */
export function emittingDeclarations(owner: Ast.ClassLikeDeclaration): Ast.Node[] {
  const isDecorated = (node: Ast.Node): boolean => decoratorsOf(node).length > 0;
  const code = constructorOf(owner);
  const own = code && [owner, ...code.parameters].some(isDecorated) ? parametersOf(code) : [];
  const members = owner.members.flatMap((member): Ast.Node[] => {
    if (!ts.isMethodDeclaration(member)) return isDecorated(member) && member !== code ? [member] : [];
    return member.body && [member, ...member.parameters].some(isDecorated) ? [member, ...parametersOf(member)] : [];
  });
  return [...own, ...members];
}
