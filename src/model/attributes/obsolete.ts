import { pathBehind } from '../../files/code.js';
import { constantOf } from '../../effects/constants.js';
import { sameTarget, siteOf } from '../../effects/sites.js';
import { Obj } from '../../interpreter/index.js';
import { openProject, twinOf } from '../../symbols/checker.js';
import { installedAs } from '../../symbols/packages.js';
import { idOf, nodesOf, RUNTIME } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { membersNamed } from '../../syntax/members.js';
import { isOperation, nameOf, nodeAt, textOf } from '../../syntax/nodes.js';
import type { Application } from '../applications/application.js';
import type { DecoratedFile } from '../applications/decorated-file.js';
import { annotationsIn, applicationsIn } from '../applications/stacks.js';
import { type ClassNode, isAbstract, lineageOf } from '../project/hierarchy.js';
import { occurrencesIn } from '../project/occurrences.js';
import type { Project } from '../project/project.js';

type Checker = ReturnType<typeof openProject>;

export interface ObsoleteUse {
  node: Ast.Node;
  name: string;
  mark: Application;
  message?: string;
  isError: boolean;
}

export function marksObsolete({ effects }: Application): boolean {
  return effects.parts.some(({ module, name, own }) => own && module === RUNTIME && name === 'Obsolete');
}

/** By member. */
function marksIn(project: Project, owner: ClassNode): Map<string | undefined, Application[]> {
  return project.memo('obsolete marks', owner, () => {
    const marks = new Map<string | undefined, Application[]>();
    for (const mark of applicationsIn(project, owner).filter(marksObsolete)) {
      if (!marks.get(mark.site.member)?.push(mark)) marks.set(mark.site.member, [mark]);
    }
    return marks;
  });
}

/** The application that marks a declaration, on it or from a call of `annotate`. */
function markOf(project: Project, declaration: Ast.Node): Application | undefined {
  const site = ts.isParameter(declaration) ? undefined : siteOf(declaration);
  const marks = site?.owner && marksIn(project, site.owner).get(site.member);
  const own = marks?.find((other) => site && sameTarget(other.site, site));
  if (own) return own;
  const annotations = project.memo('obsolete annotations', project, () =>
    project.mentioning('annotate').flatMap((module) => annotationsIn(project, module).filter(marksObsolete)),
  );
  const isMember = ts.isEnumMember(declaration) || ts.isClassElement(declaration);
  const [owner, member] = isMember ? [declaration.parent, textOf(declaration.name)] : [declaration, undefined];
  return annotations.find(
    ({ site: at }) => at.member === member && idOf((at.owner ?? at.node) as Ast.Node) === idOf(owner),
  );
}

function isMarkable(node: Ast.Node): boolean {
  return ts.isClassLike(node) || ts.isClassElement(node) || ts.isEnumDeclaration(node) || ts.isEnumMember(node);
}

/** What a member is taken from, in an access, a pattern or an indexed type. */
function holderOf({ parent }: Ast.Node): Ast.Node | undefined {
  if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) return parent.expression;
  if (ts.isBindingElement(parent)) return parent.parent;
  if (ts.isIndexedAccessTypeNode(parent.parent)) return parent.parent.objectType;
  return ts.isBinaryExpression(parent.parent.parent) ? parent.parent.parent.right : undefined;
}

/** As in .NET, a use of an override is a use of the member that it overrides, except through `super`. */
function originalOf(project: Project, declaration: Ast.Node, use: Ast.Node): Ast.Node {
  const site = ts.isClassElement(declaration) ? siteOf(declaration) : undefined;
  if (
    !site?.owner ||
    site.isStatic ||
    site.member?.startsWith('#') ||
    holderOf(use)?.kind === ts.SyntaxKind.SuperKeyword
  )
    return declaration;
  const chain = lineageOf(project, site.owner).classes.flatMap((type) =>
    membersNamed(type, site.member ?? '', false).slice(0, 1),
  );
  // An abstract member can carry no decorator, so its first implementation is the original.
  return chain.findLast((member) => !isAbstract(member)) ?? declaration;
}

/** The declarations of a member, by the type of what it is taken from. */
function byType(project: Project, name: Ast.Node, typed: () => Checker): Ast.Node[] {
  const holder = holderOf(name);
  const owner = ts.isPrivateIdentifier(name) ? ts.findAncestor(name, ts.isClassLike) : undefined;
  if (owner) return [false, true].flatMap((onClass) => membersNamed(owner, textOf(name) ?? '', onClass));
  const type = holder && twinOf(typed(), holder)?.getType().getNonNullableType().getApparentType().compilerType;
  if (!type) return [];
  const parts = type.isUnion() ? type.types : [type];
  const declarations = parts.flatMap((part) => part.getProperty(textOf(name) ?? '')?.getDeclarations() ?? []);
  return declarations.flatMap((declaration) => {
    const { fileName } = declaration.getSourceFile();
    if (installedAs(fileName)) return [];
    const module = Object.assign(project.modules.load(pathBehind(fileName)), { imported: true });
    return ts.findAncestor(nodeAt(module.parsed.source, declaration.getEnd() - 1), isMarkable) ?? [];
  });
}

function declarationsAt(project: Project, name: Ast.Node, typed: () => Checker): Ast.Node[] {
  const { parent } = name;
  const isMember = ts.isPropertyAccessExpression(parent)
    ? parent.name === name
    : ts.isQualifiedName(parent) && parent.right === name;
  const isTaken = ts.isBindingElement(parent)
    ? ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === name
    : ts.isElementAccessExpression(parent) && parent.argumentExpression === name && !ts.isIdentifier(name);
  if (
    isTaken ||
    (ts.isLiteralTypeNode(parent) && ts.isIndexedAccessTypeNode(parent.parent)) ||
    (isMember && ts.isPrivateIdentifier(name))
  )
    return byType(project, name, typed);
  if (
    ts.isShorthandPropertyAssignment(parent) &&
    isOperation(parent.parent.parent, ts.SyntaxKind.EqualsToken) &&
    parent.parent.parent.left === parent.parent
  )
    return byType(project, name, typed);
  if (ts.isPropertyAssignment(parent) && parent.name === name) return namedArgument(project, parent);
  if (
    !ts.isIdentifier(name) ||
    (!isMember && (parent as Ast.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(parent))
  )
    return [];
  const meaning = ts.isTypeReferenceNode(isMember ? parent.parent : parent) ? 'type' : 'value';
  const found = nodesOf(project.symbols.resolve(isMember ? parent : name, meaning)).filter(isMarkable);
  // A class's name alone gives its static members only.
  const isInstanceMember = found.some((node) => ts.isClassElement(node) && !siteOf(node)?.isStatic);
  return isMember && (found.length === 0 || isInstanceMember) ? byType(project, name, typed) : found;
}

/** The member of an attribute that a named argument sets. */
function namedArgument(project: Project, property: Ast.PropertyAssignment): Ast.Node[] {
  const call = property.parent.parent;
  const owner =
    ts.isCallExpression(call) && ts.isDecorator(call.parent) ? ts.findAncestor(call, ts.isClassLike) : undefined;
  const type =
    owner && applicationsIn(project, owner).find((application) => application.call === call)?.runtimePart?.attribute;
  return type
    ? lineageOf(project, type)
        .classes.flatMap((link) => membersNamed(link, textOf(property.name) ?? '', false))
        .slice(0, 1)
    : [];
}

function isExempt(project: Project, node: Ast.Node): boolean {
  return !!ts.findAncestor(node.parent, (at) => {
    if (
      ts.isImportDeclaration(at) ||
      ts.isExportDeclaration(at) ||
      (ts.isExportAssignment(at) && at.expression === node)
    )
      return true;
    if (ts.isCallExpression(at) && at.arguments[0] && at.arguments[0].end >= node.end) {
      return project.symbols.runtimeName(at.expression) === 'annotate';
    }
    return isMarkable(at) && markOf(project, at) !== undefined;
  });
}

function useOf(node: Ast.Node, declaration: Ast.Node, mark: Application): ObsoleteUse {
  const call = mark.effects.parts.find(({ name }) => name === 'Obsolete')?.call;
  const [text, options] =
    call && ts.isCallExpression(call)
      ? call.arguments.map((argument) => constantOf(mark.project.reader, argument))
      : [];
  const message = typeof text === 'string' && text !== '' ? text : undefined;
  const isError = message !== undefined && options instanceof Obj && options.props.get('error')?.value === true;
  return { node, name: nameOf(declaration) ?? 'It', mark, message, isError };
}

export function obsoleteUsesIn({ project, module, applications }: DecoratedFile): ObsoleteUse[] {
  const names = project.index.obsoleteNames();
  if (names.length === 0) return [];
  let opened: Checker | undefined;
  const typed = (): Checker =>
    (opened ??= project.memo(`checker for ${names.join()}`, project, () =>
      openProject(project.modules, project.index.mentioning(...names)),
    ));
  const candidates = names.flatMap((name) => occurrencesIn(module, name));
  const applied = applications.flatMap(({ callee, runtimePart }) => {
    const type = runtimePart?.attribute;
    const mark = type && markOf(project, type);
    return mark && !isExempt(project, callee) ? [useOf(callee, type, mark)] : [];
  });
  const named = candidates.flatMap((node) => {
    if (ts.isImportSpecifier(node.parent) || ts.isExportSpecifier(node.parent)) return [];
    for (const found of declarationsAt(project, node, typed)) {
      const declaration = originalOf(project, found, node);
      const mark = markOf(project, declaration);
      if (mark) return isExempt(project, node) ? [] : [useOf(node, declaration, mark)];
    }
    return [];
  });
  return [...applied, ...named];
}
