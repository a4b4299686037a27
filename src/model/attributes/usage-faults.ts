import { constantOf } from '../../effects/constants.js';
import { type UsageTag, usageTagOf } from '../../effects/usage-tag.js';
import { TARGET_BITS } from '../../effects/usage.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, heritageOf, isOperation, nodeAt } from '../../syntax/nodes.js';
import type { Range } from '../../syntax/parse.js';
import type { Application } from '../applications/application.js';
import type { DecoratedFile } from '../applications/decorated-file.js';
import { isBuiltInClass, lineageOf } from '../project/hierarchy.js';
import { nearest } from '../spelling.js';
import { similar } from '../wording.js';
import { extendsRuntime } from './recognition.js';

const WORDS = 'class method field getter setter accessor property parameter enum enum-member all allowMultiple'.split(
  ' ',
);

/** An `@AttributeUsage(...)` on a class. */
export interface UsageDeclaration {
  /** It is the runtime's, and the class surely does not extend `Attribute`. */
  isOnOrdinaryClass: boolean;
  allowsNothing: boolean;
  /** The `||` and the `&` operators between targets. */
  logicalOrs: Ast.Node[];
  ands: Ast.Node[];
}

export function usageDeclaration({
  project,
  runtimePart,
  name,
  call,
  site,
}: Application): UsageDeclaration | undefined {
  const isRuntime = runtimePart?.name === 'AttributeUsage';
  if (!call || !site.owner || site.kind !== 'class' || !(isRuntime || /AttributeUsage$/.test(name))) return undefined;
  const [targets] = call.arguments;
  const value = targets && constantOf(project.reader, targets);
  const expressions = targets ? [targets, ...nodesOf(project.symbols.resolve(targets)).filter(ts.isExpression)] : [];
  const operations = (kind: Ast.SyntaxKind): Ast.BinaryExpression[] =>
    expressions.flatMap((root) => descendants(root, ts.isBinaryExpression)).filter((node) => isOperation(node, kind));
  const isTarget = (node: Ast.Expression): boolean => {
    const bits = constantOf(project.reader, node);
    return typeof bits === 'number' && bits !== 0;
  };
  const { broken, classes } = lineageOf(project, site.owner);
  const isUnseen = broken && !heritageOf(classes.at(-1) ?? site.owner, 'extends').some(isBuiltInClass);
  return {
    isOnOrdinaryClass: isRuntime && !isUnseen && !extendsRuntime(project, site.owner),
    allowsNothing:
      typeof value === 'number' &&
      (isRuntime ? value & TARGET_BITS.All : value) === 0 &&
      (isRuntime || operations(ts.SyntaxKind.AmpersandToken).length > 0),
    logicalOrs: operations(ts.SyntaxKind.BarBarToken)
      .filter(({ left }) => isTarget(left))
      .map(({ operatorToken }) => operatorToken),
    ands: operations(ts.SyntaxKind.AmpersandToken)
      .filter(({ left, right }) => ![left, right].some(ts.isPrefixUnaryExpression))
      .map(({ operatorToken }) => operatorToken),
  };
}

function adviceFor(word: string, isCall: boolean): string {
  const guess = (isCall ? nearest(word, Object.keys(TARGET_BITS)) : undefined) ?? nearest(word, WORDS);
  return guess ? `did you mean '${guess}'?` : `use ${WORDS.join(', ')}`;
}

/** The words in a file's `@attributeUsage` tags that name no target or option. */
export function unknownTagWords({ source }: DecoratedFile): { word: string; advice: string; place: Range }[] {
  const tags = new Map<number, UsageTag>();
  for (const { index } of source.text.matchAll(/@[aA]ttributeUsage/g)) {
    for (
      let node: Ast.Node | undefined = nodeAt(source, index);
      node && node.pos <= index && !ts.isSourceFile(node);
      node = node.parent
    ) {
      const tag = usageTagOf(node);
      if (tag?.start === index) tags.set(index, tag);
    }
  }
  return [...tags.values()].flatMap(({ unknown, isCall, start, end }) =>
    unknown
      // A project's own enum may have targets of its own, so only a near miss is a fault there.
      .filter((word) => !isCall || similar(word.toLowerCase(), WORDS))
      .slice(0, 1)
      .map((word) => ({ word, advice: adviceFor(word, isCall), place: { source, start, end } })),
  );
}
