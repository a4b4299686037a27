import { Obj, ownKeys, Sym, type Value } from '../interpreter/index.js';
import type { TargetName } from '../presets/format.js';
import { lookUp } from '../symbols/scopes.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, isFunction, resultsOf } from '../syntax/nodes.js';
import { constantOf } from './constants.js';
import type { Reader } from './reader.js';
import { field, looseTargets, ones } from './usage.js';

const MAX_SOURCES = 24;
const CORE = /^(class|method|property|field|parameter|param)$/i;
const WIDE = /all|any|member/i;

/** A project's own enum or object of targets. */
export interface TargetTable {
  name: string;
  members: { name: string; value: Value }[];
}

export interface OwnTargets {
  /** Absent if their meaning is unclear. */
  targets?: TargetName[];
  /** What names them, unless they are plain strings. */
  table?: TargetTable;
}

/** The code that a value comes from: the given nodes, and the constants and functions that they name. */
function sourcesOf({ symbols }: Reader, roots: readonly Ast.Node[]): Ast.Node[] {
  const sources = new Set(roots);
  for (const source of sources) {
    for (const name of descendants(source, (node) => ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) {
      const { parent } = name;
      if (sources.size > MAX_SOURCES || (parent as Ast.NamedDeclaration).name === name) continue;
      // Where a table's member is read, the way that the table is written is beside the point.
      if (ts.isPropertyAccessExpression(parent) && looseTargets([parent.name.text])) continue;
      if (ts.isPropertyAccessExpression(name) && looseTargets([name.name.text])) continue;
      for (const node of nodesOf(symbols.resolve(name))) {
        const held = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) ? node.initializer : node;
        if (held && isFunction(held)) for (const result of resultsOf(held)) sources.add(result);
        else if (held && ts.isExpression(held) && !ts.isClassLike(held)) sources.add(held);
      }
    }
  }
  return [...sources];
}

function tableAt(reader: Reader, owner: Ast.Expression): TargetTable | undefined {
  const object = constantOf(reader, owner);
  if (!(object instanceof Obj) || object.items) return undefined;
  const members = ownKeys(object)
    .filter((name): name is string => typeof name === 'string' && !/^-?\d+$/.test(name))
    .filter((name) => !object.props.get(name)?.hidden)
    .map((name) => ({ name, value: field(object, name) }))
    .filter(({ value }) => typeof value === 'number' || typeof value === 'string' || value instanceof Sym);
  return members.some(({ name }) => CORE.test(name)) ? { name: owner.getText(), members } : undefined;
}

function tablesIn(reader: Reader, sources: readonly Ast.Node[]): TargetTable[] {
  const owners = sources.flatMap((source) =>
    descendants(source, (node): node is Ast.Node => Boolean(node)).flatMap((node): Ast.Expression[] => {
      if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return [node.expression];
      if (ts.isTypeReferenceNode(node)) return ts.isIdentifier(node.typeName) ? [node.typeName] : [];
      // `const { Class } = AttributeTargets`
      const [element] = (ts.isIdentifier(node) && lookUp(node.text, node)?.declarations) || [];
      const holder = element && ts.isBindingElement(element) ? element.parent.parent : undefined;
      return holder && ts.isVariableDeclaration(holder) && holder.initializer ? [holder.initializer] : [];
    }),
  );
  const distinct = new Map(owners.map((owner) => [owner.getText(), owner]));
  return [...distinct.values()].flatMap((owner) => tableAt(reader, owner) ?? []);
}

/** Counting gives some target 0, or gives one the 3 that flags would keep for the first two together. */
function isFlags({ members }: TargetTable): boolean {
  const singles = members.reduce((all, { value }) => (ones(Number(value)) === 1 ? all | Number(value) : all), 0);
  return members.every(({ name, value }) => {
    if (typeof value !== 'number') return false;
    if (!looseTargets([name])?.length || ones(value) === 1) return true;
    return value !== 0 && (WIDE.test(name) || (value !== 3 && (value & singles) === value));
  });
}

function namesIn(table: TargetTable, item: Value, isCombined: boolean): string[] | undefined {
  const isItem = (value: Value): boolean =>
    value === item || (value instanceof Sym && item instanceof Sym && value.id === item.id);
  const exact = table.members.filter(({ value }) => isItem(value)).map(({ name }) => name);
  const known = exact.filter((name) => looseTargets([name]));
  if (known.length > 0 && !isCombined) return known;
  if (typeof item !== 'number' || !isFlags(table)) return undefined;
  return table.members
    .filter(({ value }) => value !== 0 && (item & Number(value)) === (Number(value) | 0))
    .filter(({ name, value }) => ones(Number(value)) === 1 || looseTargets([name]))
    .map(({ name }) => name);
}

function itemsOf(value: Value): Value[] {
  if (!(value instanceof Obj) || value.open) return [value];
  return (
    value.items?.flatMap((item) => (item instanceof Obj && item.items && !item.open ? item.items : [item])) ?? [
      ...(value.entries?.keys() ?? [value]),
    ]
  );
}

function combines({ operatorToken: { kind } }: Ast.BinaryExpression): boolean {
  const { BarToken, AmpersandToken, CaretToken, PlusToken, MinusToken } = ts.SyntaxKind;
  return [BarToken, AmpersandToken, CaretToken, PlusToken, MinusToken].includes(kind);
}

/** What values mean as targets, by the names that the code in `roots` has for them. */
export function ownTargets(reader: Reader, values: readonly Value[], roots: readonly Ast.Node[]): OwnTargets {
  const items = values.flatMap(itemsOf);
  const sources = sourcesOf(reader, roots);
  const isCombined = sources.some((source) => descendants(source, ts.isBinaryExpression).some(combines));
  const meaning = (names: (Value[] | undefined)[]): TargetName[] | undefined => {
    const targets = names.includes(undefined) ? undefined : looseTargets(names.flat());
    return targets?.length ? targets : undefined;
  };
  const readings = tablesIn(reader, sources).map((table) => ({
    table,
    targets: meaning(items.map((item) => namesIn(table, item, isCombined && typeof item === 'number'))),
  }));
  const [first, ...others] = readings.filter(({ targets }) => targets);
  if (first)
    return others.every(({ targets }) => String(targets) === String(first.targets)) ? first : { table: first.table };
  const words = items.map((item) => (typeof item === 'string' ? item.split(/\s*[|,]\s*/) : undefined));
  return { targets: meaning(words), table: readings[0]?.table };
}

/** Whether a table can hardly be anything but the kinds of declaration that a decorator may stand on. */
export function isOfDeclarations({ name, members }: TargetTable): boolean {
  if (/(attribute|annotation|decorator)_?(target|usage)/i.test(name)) return true;
  const known = members.filter((member) => looseTargets([member.name])).length;
  const isNamedSo = /target|usage/i.test(name) && known * 2 > members.length;
  return members.filter((member) => CORE.test(member.name)).length > 1 && (isNamedSo || known === members.length);
}

export const TARGETS_KEY = /^[_#]?(valid_?on|(valid|allowed|attribute)?_?targets?|applies_?to|usage|on)$/i;
export const REPEATS_KEY = /^[_#]?(allows?_?multiple|multiple|repeatable)$/i;

/** The setting of an options object whose name fits. An object that is not wholly known may have any. */
export function setting(options: Value, key: RegExp): Value {
  if (!(options instanceof Obj) || options.items || options.entries) return undefined;
  const name = ownKeys(options).find((name) => typeof name === 'string' && key.test(name));
  return field(options, typeof name === 'string' ? name : '');
}
