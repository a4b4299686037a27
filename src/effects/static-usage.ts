import { classValue, Env, get, Obj, type Value } from '../interpreter/index.js';
import { moduleOf } from '../symbols/modules.js';
import { idOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { heritageOf, isOperation, isStatic, lastName, nameOf, resultsOf, textOf } from '../syntax/nodes.js';
import { computed, constantOf } from './constants.js';
import { isOfDeclarations, ownTargets, REPEATS_KEY, setting, TARGETS_KEY } from './own-targets.js';
import type { Reader } from './reader.js';
import type { Usage } from './usage.js';

const NAMES = '_*((attribute_?)?usage|(valid|allowed)_?on|applies_?to|(valid|allowed|attribute)?_?targets?)_*';
const MEMBER = new RegExp(`^${NAMES}$`, 'i');
const ASSIGNED = new RegExp(`\\.${NAMES}\\s*=[^=]`, 'i');
const TELLING_MEMBER = /attribute|valid/i;
const TELLING_CLASS = /(Attribute|Annotation|Decorator)(Base)?$/;

/** A place where a class gets a static value. */
interface Static {
  name: string;
  /** The code of its value, and its declared type. */
  roots: Ast.Node[];
  value(): Value;
}

/** `X.usage = ...` after the class, and `this.usage = ...` in a static block. The last comes first. */
function assignedStatics(reader: Reader, node: Ast.ClassLikeDeclaration): Static[] {
  const blocks = node.members.filter(ts.isClassStaticBlockDeclaration).flatMap(({ body }) => [...body.statements]);
  const siblings = (ts.findAncestor(node, ts.isStatement)?.parent as Partial<Ast.Block> | undefined)?.statements ?? [];
  return [...blocks, ...siblings].reverse().flatMap((statement) => {
    if (!ts.isExpressionStatement(statement) || !isOperation(statement.expression, ts.SyntaxKind.EqualsToken))
      return [];
    const { left, right } = statement.expression;
    if (!ts.isPropertyAccessExpression(left) || !MEMBER.test(left.name.text)) return [];
    const isThis = left.expression.kind === ts.SyntaxKind.ThisKeyword && blocks.includes(statement);
    if (!isThis && (textOf(left.expression) ?? '') !== nameOf(node)) return [];
    return [{ name: left.name.text, roots: [right], value: () => constantOf(reader, right) }];
  });
}

function staticsOf(reader: Reader, node: Ast.ClassLikeDeclaration): Static[] {
  const declared = node.members.flatMap((member): Static[] => {
    if (!ts.isPropertyDeclaration(member) && !ts.isGetAccessor(member)) return [];
    const name = textOf(member.name) ?? '';
    if (isStatic(member) ? !MEMBER.test(name) : name !== 'validTargets') return [];
    const code = ts.isGetAccessor(member) ? resultsOf(member) : [member.initializer ?? []].flat();
    const value = (): Value =>
      isStatic(member)
        ? computed(reader, (run) => get(run, classValue(run, node, new Env()), name))
        : code[0] && constantOf(reader, code[0]);
    return code.length > 0 ? [{ name, roots: member.type ? [...code, member.type] : code, value }] : [];
  });
  if (!moduleOf(node).matches(ASSIGNED)) return declared;
  const all = [...assignedStatics(reader, node), ...declared];
  return all.filter(({ name }, at) => all.findIndex((other) => other.name === name) === at);
}

function isNamedAsAttribute(node: Ast.ClassLikeDeclaration): boolean {
  const bases = [...heritageOf(node, 'extends'), ...heritageOf(node, 'implements')];
  return [nameOf(node), ...bases.map(lastName)].some((name) => TELLING_CLASS.test(name ?? ''));
}

/**
 * The usage in a static member that holds targets. Words such as 'field' and 'all' are common in other lists, so
 * `isPlain` says whether the member shows by itself that the class is an attribute class.
 */
export function staticUsage(
  reader: Reader,
  node: Ast.ClassLikeDeclaration,
): { usage: Usage; isPlain: boolean } | undefined {
  for (const { name, roots, value } of staticsOf(reader, node)) {
    const held = value();
    const isOptions = held instanceof Obj && !held.items && !held.entries;
    const given = isOptions ? setting(held, TARGETS_KEY) : held;
    if (given === undefined || given === null) continue;
    const { targets, table } = ownTargets(reader, [given], roots);
    const isOfTable = table !== undefined && isOfDeclarations(table);
    if (!targets && !isOfTable) continue;
    const repeats = setting(held, REPEATS_KEY);
    const allowMultiple = typeof repeats === 'boolean' ? repeats : undefined;
    const isTelling = TELLING_MEMBER.test(name) || (isOptions && setting(held, /^valid_?on$/i) !== undefined);
    const core = targets?.filter((target) => /^(class|method|property|parameter)$/.test(target)) ?? [];
    const isSpelt = !table && core.length > 0 && (isTelling || (core.length > 1 && core.includes('class')));
    return {
      usage: { id: idOf(node), name: nameOf(node) ?? '', via: 'static', label: name, node, targets, allowMultiple },
      isPlain:
        isOfTable ||
        isSpelt ||
        allowMultiple !== undefined ||
        (isNamedAsAttribute(node) && (core.length > 0 || isTelling)),
    };
  }
  return undefined;
}
