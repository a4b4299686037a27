import type { TargetName } from '../presets/format.js';
import { idOf } from '../symbols/symbols.js';
import type { Ast } from '../syntax/compiler.js';
import { nameOf, type Tag, tagOf } from '../syntax/nodes.js';
import { kebab, looseTargets, TARGET_BITS, targetsOfBits, type Usage } from './usage.js';

const MEMBER = /^((static|instance)-)?(method|field|(paired-)?[gs]etter|accessor|property|method-parameter)$/;
const OTHER = /^(all|class|enum|enum-member|parameter|constructor-parameter)$/;
const OPTION = /^(allow-multiple|inherited)([=:](true|false))?$/;

interface Reading extends Pick<Usage, 'targets' | 'allowMultiple'> {
  /** The words that name no target or option. */
  unknown: string[];
}

export interface UsageTag extends Reading, Pick<Tag, 'start' | 'end'> {
  label: string;
  /** It is written as a call of the decorator would be. */
  isCall: boolean;
}

/** `class method allowMultiple` */
function readWords(text: string): Reading {
  const words = text
    .replace(/\s-{1,2}\s.*/, '')
    .replace(/\s*[=:]\s*/g, '=')
    .split(/[\s,|{}()]+/)
    .filter(Boolean);
  const isTarget = (word: string): boolean => MEMBER.test(word) || OTHER.test(word);
  const unknown = words.filter((word) => !isTarget(kebab(word)) && !OPTION.test(kebab(word)));
  if (unknown.length > 0) return { unknown };
  const targets = words.map(kebab).filter(isTarget) as TargetName[];
  const allowMultiple = words.some((word) => /^allow-multiple(=true)?$/.test(kebab(word)));
  return { targets: targets.length > 0 ? targets : ['all'], allowMultiple, unknown };
}

/** `All & ~Parameter`, and `All & ~(Class | Method)`. */
function allBut(text: string): TargetName[] | undefined {
  if (!/^All(&~(\w+|\(\w+(\|\w+)*\)))+$/.test(text)) return undefined;
  const bits = (text.match(/\w+/g) ?? []).slice(1).map((name) => (TARGET_BITS as Record<string, number>)[name]);
  if (!bits.every((bit) => typeof bit === 'number')) return undefined;
  return targetsOfBits(bits.reduce((left, bit) => left & ~bit, TARGET_BITS.All));
}

/** `AttributeTargets.Class | AttributeTargets.Method, { allowMultiple: true }` */
function readArguments(text: string): Reading {
  const stated = /allow_?multiple['"]?\s*(?:[:=]\s*(\w+))?/i.exec(text);
  const rest = text
    .replace(/['"`\s]/g, '')
    .replace(/(allow_?multiple|inherit(ed)?)([:=][\w.]+)?|(valid_?on|(valid)?targets?)[:=]/gi, '');
  const terms = rest.split(/[,[\]{}]/).filter((term) => term && !/^(true|false)$/.test(term));
  const bare = terms.join('|').replace(/[\w$]+\./g, '');
  const names = bare.split(/[|()]/).filter(Boolean);
  const members = terms.flatMap((term) => term.match(/(?<=\.)\w+(?![\w.])/g) ?? []);
  // Nothing says what a flag without a name, or an object that is not written out, stands for.
  const mayRepeat =
    stated !== null || /\b(true|false)\b|\.\.\./.test(rest) || names.some((name) => !looseTargets([name]));
  const repeats = stated?.[1] === 'true' || (stated?.[1] === 'false' ? false : undefined);
  const targets = bare.includes('&') ? allBut(bare) : looseTargets(names.length > 0 ? names : ['all']);
  return {
    targets: targets?.length ? targets : undefined,
    allowMultiple: mayRepeat && !(bare.includes('&') && targets && !stated) ? repeats : false,
    unknown: members.filter((name) => !looseTargets([name])),
  };
}

/** Documentation shows the decorator in use, which says nothing of the declaration that it is on. */
function isQuoted(before: string, after: string): boolean {
  const isInProse = !/(^|\n)[\s/*]*$/.test(before);
  const isInExample = before.split('```').length % 2 === 0 || /@example\b(?![^]*\n[\s*]*@[a-z]+\s)/.test(before);
  return isInProse || isInExample || /^([\s*]*@[A-Z].*)*[\s*]*((export|default|abstract) )*class \w+.*\{/.test(after);
}

function callTag(text: string, { start }: Tag, label: string): UsageTag | undefined {
  const comment = text.slice(start, text.indexOf('*/', start));
  const [whole, inside] = /^@\w+\s*\(((?:[^()]|\([^()]*\))*)\)/.exec(comment) ?? [];
  if (whole === undefined || inside === undefined) return undefined;
  if (isQuoted(text.slice(text.lastIndexOf('/**', start), start), comment.slice(whole.length))) return undefined;
  const reading = readArguments(inside.replace(/\n\s*\*/g, ' '));
  return { ...reading, label, isCall: true, start, end: start + whole.length };
}

/** `@attributeUsage class` or `@AttributeUsage(AttributeTargets.Class)` in a declaration's JSDoc. */
export function usageTagOf(node: Ast.Node): UsageTag | undefined {
  const words = tagOf(node, 'attributeUsage');
  const tag = words ?? tagOf(node, 'AttributeUsage');
  if (!tag) return undefined;
  const label = words ? 'attributeUsage' : 'AttributeUsage';
  const reading = readWords(tag.text);
  const isCall = words ? /^\((.*[.'"]|$)/.test(tag.text) && tag.text !== '()' : tag.text.startsWith('(');
  if (isCall) return callTag(node.getSourceFile().text, tag, label);
  const isMention = !words && (tag.text === '' || reading.unknown.length > 0);
  return isMention ? undefined : { ...reading, label, isCall, start: tag.start, end: tag.end };
}

export function taggedUsage(node: Ast.Node): Usage | undefined {
  const tag = usageTagOf(node);
  if (!tag) return undefined;
  const { targets, allowMultiple, label } = tag;
  return { id: idOf(node), name: nameOf(node) ?? '', via: '@attributeUsage', label, node, targets, allowMultiple };
}
