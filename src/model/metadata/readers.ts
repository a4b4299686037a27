import { constantOf, keyId } from '../../effects/constants.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isFunction, lastName, unwrap } from '../../syntax/nodes.js';
import { isInTest } from '../project/callers.js';
import type { WriteFact } from '../project/facts.js';
import { dotted, isDeclaredName, outermost } from '../project/names.js';
import type { Project } from '../project/project.js';
import { isHandedOn, spellingsOf } from './elsewhere.js';
import { type Read, readsOf } from './reads.js';

/** Whether a key is made, or listed, at a read, so that the read gets it without anyone naming it. */
function mayCompute({ node }: Read, { id }: WriteFact): boolean {
  const scope =
    ts.findAncestor(node, (at) => isFunction(at) && !ts.isCallExpression(at.parent)) ?? node.getSourceFile();
  const lists = ({ expression }: Ast.CallExpression): boolean =>
    /^get(Own)?MetadataKeys$/.test(lastName(expression) ?? '');
  if (descendants(scope, ts.isCallExpression).some(lists)) return true;
  if (!id.startsWith('=')) return false;
  if (!ts.isTemplateExpression(node)) return ts.isBinaryExpression(node) || ts.isCallExpression(node);
  return id.startsWith(`=${node.head.text}`) && id.endsWith(node.templateSpans.at(-1)?.literal.text ?? '');
}

/** Whether a word gives the key as a value that may travel, and not to a write or as a decorator. */
function letsGo(project: Project, word: Ast.Node, { id }: WriteFact): boolean {
  const node = dotted(word);
  const { parent } = outermost(node);
  if (isDeclaredName(word) || ts.isImportOrExportSpecifier(parent) || !ts.isExpression(node)) return false;
  if (
    ts.isCallExpression(parent) &&
    (unwrap(parent.expression) === node || /^(Set|define)Metadata$/.test(lastName(parent.expression) ?? ''))
  )
    return false;
  const isConstant = ts.isEnumMember(parent) || (ts.isVariableDeclaration(parent) && ts.isStringLiteralLike(node));
  return !isConstant && keyId(constantOf(project.reader, node)) === id;
}

/**
 * The reads outside tests that can get a key. One whose key is not known counts if this key can reach it. Nothing, if
 * the key is handed to code that might read by it unseen.
 */
export function readersOf(project: Project, write: WriteFact): Read[] | undefined {
  return project.memo(`readers of ${write.id} ${write.file} ${write.start}`, project, () => {
    const reads = readsOf(project, write.store).filter(({ node }) => !isInTest(project, node));
    const known = reads.filter(({ id }) => id === write.id);
    if (known.length === 0) return [];
    const { source } = Object.assign(project.modules.load(write.file), { imported: true }).parsed;
    const names = known.flatMap(({ node }) => lastName(node as Ast.Expression) ?? []);
    const isRead = (word: Ast.Node): boolean => !!ts.findAncestor(word, (at) => known.some(({ node }) => node === at));
    const others = spellingsOf(project, write, source, names).filter(
      (word) => !isRead(word) && !isInTest(project, word),
    );
    const unknown = reads.filter(({ id }) => id === undefined);
    if (isHandedOn(project, write, others)) return undefined;
    const travels = unknown.length > 0 && others.some((word) => letsGo(project, word, write));
    return [...known, ...unknown.filter((read) => travels || mayCompute(read, write))];
  });
}
