import { isBuiltin } from 'node:module';
import path from 'node:path';
import { constantOf, keyId } from '../../effects/constants.js';
import { type Module, moduleOf } from '../../symbols/modules.js';
import { packageName } from '../../symbols/packages.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, lastName, nameOf, nodeAt, textOf, unwrap } from '../../syntax/nodes.js';
import type { WriteFact } from '../project/facts.js';
import { makerOf } from '../project/instances.js';
import { dotted, isDeclaredName, outermost } from '../project/names.js';
import { occurrencesIn } from '../project/occurrences.js';
import type { Project } from '../project/project.js';
import { wordsSpelled } from '../project/references.js';
import { builtInAt, foreignCallAt, mayReach, type Stop, travelsOf } from '../project/travels.js';
import { keyAskedBy, REFLECT, reflectCalled } from '../project/stores.js';

const MAX_FILES = 400;
/** A package may add a name to a key of its own. A shorter start is chance. */
const MIN_PREFIX = 8;
const RELATIVE = /(?:from|import|require)\s*\(?\s*['"](\.[^'"]*)['"]/g;

function keyAt(write: Ast.Node): Ast.Expression | undefined {
  if (ts.isCallExpression(write)) return write.arguments[0];
  return ts.isElementAccessExpression(write) ? write.argumentExpression : undefined;
}

/** The files of an installed package that its entry leads to. Nothing, if its code is not there. */
function filesOf(project: Project, name: string, from: string): Module[] | undefined {
  const entry = project.modules.import(name, from, 'code');
  if (!entry || /\.d\.[cm]?ts$/.test(entry.path)) return undefined;
  return project.memo('files of a package', entry, () => {
    const files = new Set([entry]);
    for (const { text, path: file } of files) {
      for (const [, specifier = ''] of files.size < MAX_FILES ? text.matchAll(RELATIVE) : [])
        files.add(project.modules.import(specifier, file, 'code') ?? entry);
    }
    return [...files];
  });
}

/** A package that names its dependencies needs reflect-metadata, or a library of decorators, to read metadata. */
function mayReadMetadata(project: Project, name: string, from: string): boolean {
  const { catalog } = project.reader;
  if (isBuiltin(name) || catalog.isLibrary(name)) return false;
  const { manifest = {} } = project.modules.packages.installed(name, path.dirname(from)) ?? {};
  const needs = ['dependencies', 'peerDependencies'].flatMap((field) => Object.keys(manifest[field] ?? {}));
  return needs.length === 0 || needs.some((other) => other === 'reflect-metadata' || catalog.isLibrary(other));
}

function mayReadAt(project: Project, stop: Stop, isText: boolean): boolean {
  const call = foreignCallAt(project, stop);
  if (!call) return !isText && (!!stop.isLost || stop.keys.length > 0);
  const asked = ts.isCallExpression(call) ? keyAskedBy(project, call) : undefined;
  if (asked) return !asked.isSure;
  if (builtInAt(call)?.includes('.') || (ts.isCallExpression(call) && reflectCalled(project, call, REFLECT)))
    return false;
  const { catalog, symbols } = project.shallowReader;
  const callee = unwrap(call.expression);
  const target = symbols.resolve(callee);
  const spec = target?.kind === 'external' ? catalog.entry(target.module, target.name)?.spec : undefined;
  if (spec && ('writes' in spec || 'makes' in spec)) return false;
  if (!isText) return true;
  const owner = target ?? (ts.isPropertyAccessExpression(callee) ? makerOf(project, callee.expression) : undefined);
  return owner !== 'other' && owner?.kind === 'external' && mayReadMetadata(project, owner.module, owner.from);
}

/** The identifiers and strings that are spelled like a key's constant or its text. */
export function spellingsOf(
  project: Project,
  write: WriteFact,
  source: Ast.SourceFile,
  more: string[] = [],
): Ast.Node[] {
  const site = ts.findAncestor(nodeAt(source, write.start), (node) => node.end >= write.end);
  const key = site && keyAt(site);
  const constants = [key && lastName(key), site && write.shown.startsWith('Symbol(') ? nameOf(site) : undefined];
  const text = write.id.startsWith('=') ? write.id.slice(1) : undefined;
  return [...new Set([...constants, text, ...more])].flatMap((word) => (word ? wordsSpelled(project, word) : []));
}

/** Whether the key gets to code that is out of sight. The same text may mean anything, so it must get to a package. */
export function isHandedOn(project: Project, write: WriteFact, spellings: readonly Ast.Node[]): boolean {
  const isUse = (word: Ast.Node): boolean => {
    const { parent } = word;
    const isText = !ts.isIdentifier(word);
    const node = ts.isPropertyAccessExpression(parent) && parent.name.text === 'KEY' ? parent : dotted(word);
    if (isDeclaredName(word) || ts.isImportOrExportSpecifier(parent) || !ts.isExpression(node)) return false;
    if (!isText && keyId(constantOf(project.reader, node)) !== write.id) return false;
    return mayReach(travelsOf(project, node), (stop) => mayReadAt(project, stop, isText));
  };
  return spellings.some(isUse);
}

/** Whether a use of a package's export gives the package a part in the project's classes. */
function isPluggedIn(project: Project, word: Ast.Node): boolean {
  if (isDeclaredName(word) || dotted(word) !== word || ts.isTypeReferenceNode(word.parent)) return false;
  if (ts.findAncestor(word, ts.isDecorator) ?? ts.isHeritageClause(word.parent.parent)) return true;
  const isClass = (name: Ast.Node): boolean => project.shallowReader.symbols.classOf(name) !== undefined;
  let node = outermost(word);
  while (
    (ts.isPropertyAccessExpression(node.parent) || ts.isCallOrNewExpression(node.parent)) &&
    node.parent.expression === node
  ) {
    node = node.parent;
    const given = ts.isCallOrNewExpression(node) ? (node.arguments ?? []) : [];
    if (given.some((argument) => [argument, ...descendants(argument, ts.isIdentifier)].some(isClass))) return true;
  }
  const isHeld = ts.isPropertyAssignment(node.parent) || ts.isCallExpression(node.parent);
  return ts.isArrayLiteralExpression(node.parent) || (isHeld && (node === word || ts.isNewExpression(node)));
}

function isInPlay(project: Project, name: string): boolean {
  const namesFrom = ({ moduleSpecifier, importClause }: Ast.ImportDeclaration): Ast.Identifier[] =>
    importClause && packageName(textOf(moduleSpecifier) ?? '') === name
      ? descendants(importClause, ts.isIdentifier)
      : [];
  return project.memo(`in play ${name}`, project, () =>
    project
      .mentioning(`'${name}`, `"${name}`)
      .flatMap(({ parsed }) => parsed.source.statements.filter(ts.isImportDeclaration).flatMap(namesFrom))
      .some((local) => occurrencesIn(moduleOf(local), local.text).some((word) => isPluggedIn(project, word))),
  );
}

function spells(module: Module, key: string): boolean {
  const isKey = (node: Ast.Node): node is Ast.Node =>
    (ts.isStringLiteralLike(node) || ts.isTemplateHead(node)) &&
    (node.text === key || (node.text.length >= MIN_PREFIX && key.startsWith(node.text)));
  return module.text.includes(key.slice(0, MIN_PREFIX)) && descendants(module.parsed.source, isKey).length > 0;
}

/** Whether a dependency may read a key that anyone can spell: its code has the key, or is absent and in play. */
export function hasForeignReader(project: Project, { id }: WriteFact, source: Ast.SourceFile): boolean {
  const key = /^(=|Symbol\.for )(.*)/.exec(id)?.[2];
  if (key === undefined) return false;
  const from = moduleOf(source).path;
  const imported = source.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => textOf(moduleSpecifier) ?? '.')
    .filter(
      (specifier) => !specifier.startsWith('.') && !project.shallowReader.symbols.moduleAt(specifier, from, 'types'),
    );
  return [...new Set([...project.dependenciesOf(source), ...imported.map(packageName)])]
    .filter((name) => mayReadMetadata(project, name, from))
    .some((name) => filesOf(project, name, from)?.some((file) => spells(file, key)) ?? isInPlay(project, name));
}
