import { type Ast, ts } from '../syntax/compiler.js';
import { membersNamed } from '../syntax/members.js';
import { hasModifier, heritageOf, isStatic, nameOf, textOf } from '../syntax/nodes.js';
import { functionPrototype, objectPrototype } from './builtins/index.js';
import { closureOf, construct, runBody } from './calls.js';
import { evaluate, keyOf } from './expressions.js';
import { get, newObject, protoOf } from './objects.js';
import type { Run } from './run.js';
import { execute } from './statements.js';
import { type Cell, type Key, Obj, reasonOf, type Supplier, unknown, Unknown, type Value } from './values.js';
import { bindingOf, Env, type Frame, readVariable } from './variables.js';

function supplier(run: Run, node: Ast.ClassLikeDeclaration, env: Env, holder: Obj, onClass: boolean): Supplier {
  const computed = (key: Key): Ast.ClassElement[] =>
    node.members.filter(
      (member) =>
        member.name &&
        ts.isComputedPropertyName(member.name) &&
        isStatic(member) === onClass &&
        run.load(() => keyOf(run, member.name as Ast.PropertyName, env)) === key,
    );
  const initialising = new Set<Ast.Node>();
  const cellOf = (members: Ast.ClassElement[]): Cell | undefined => {
    let cell: Cell | undefined;
    for (const member of members) {
      if (ts.isPropertyDeclaration(member) && onClass && member.initializer) {
        const { initializer } = member;
        if (initialising.has(member)) return undefined;
        initialising.add(member);
        return {
          value: run.load(() => evaluate(run, initializer, new Env(env, env.node, { self: holder, args: [] }))),
        };
      }
      if (ts.isPropertyDeclaration(member) && onClass && member.getSourceFile().isDeclarationFile)
        return { value: unknown('no-code', member, nameOf(member)) };
      if (!ts.isMethodDeclaration(member) && !ts.isAccessor(member)) continue;
      const closure = run.load(() => closureOf(run, member, env, holder));
      run.host.defined?.(run, closure, [member]);
      const half = ts.isGetAccessor(member) ? 'get' : 'set';
      const field = ts.isMethodDeclaration(member) ? 'value' : half;
      cell = { value: undefined, ...cell, [field]: closure, hidden: true };
    }
    return cell;
  };
  return {
    cell: (key) => cellOf(typeof key === 'string' ? membersNamed(node, key, onClass) : computed(key)),
    keys: () => {
      run.step(node.members.length);
      const present = node.members.filter(
        (member) => isStatic(member) === onClass && (onClass || !ts.isPropertyDeclaration(member)),
      );
      return present.flatMap((member) => textOf(member.name) ?? []);
    },
  };
}

function initialiseFields(run: Run, node: Ast.ClassLikeDeclaration, env: Env, self: Value): void {
  if (!(self instanceof Obj)) return;
  for (const member of node.members) {
    run.step();
    if (!ts.isPropertyDeclaration(member) || isStatic(member) || !member.initializer) continue;
    self.props.set(keyOf(run, member.name, env), { value: evaluate(run, member.initializer, env) });
  }
}

function instantiate(
  run: Run,
  type: Obj,
  node: Ast.ClassLikeDeclaration,
  env: Env,
  args: Value[],
  newTarget: Obj,
): Value {
  const code = node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const frame: Frame = { self: undefined, args, newTarget, home: type.props.get('prototype')?.value as Obj };
  const inner = new Env(env, code ?? node, frame);
  const isDerived = heritageOf(node, 'extends').length > 0;
  frame.callSuper = (given) => {
    const base = protoOf(type);
    const built = isDerived && base instanceof Obj ? construct(run, base, given, newTarget) : undefined;
    const self = built instanceof Obj ? built : newObject(run, {}, get(run, newTarget, 'prototype'));
    if (!(built instanceof Obj) && (isDerived || node.getSourceFile().isDeclarationFile)) {
      self.open = reasonOf(base) ?? { kind: 'no-code', place: node, subject: nameOf(node) };
      if (base instanceof Unknown) self.madeBy = { callee: base, args: given };
      run.escape(given, self.open);
    }
    frame.self = self;
    for (const parameter of code?.parameters ?? []) {
      if (!ts.isParameterPropertyDeclaration(parameter, parameter.parent)) continue;
      self.props.set(parameter.name.text, { value: readVariable(run, parameter.name, inner) });
    }
    initialiseFields(run, node, inner, self);
  };
  if (type === newTarget) run.host.instantiated?.(run, type);
  if (!code) frame.callSuper(args);
  const result = code && runBody(run, code, inner, args, isDerived ? undefined : () => frame.callSuper?.([]));
  return result instanceof Obj ? result : frame.self;
}

export function classValue(run: Run, node: Ast.ClassLikeDeclaration, outer: Env): Obj {
  const known = outer.node ? undefined : run.statics.get(node);
  if (known instanceof Obj) return known;
  const env = new Env(outer, outer.node && node);
  const base = heritageOf(node, 'extends')[0];
  const type: Obj = new Obj(base ? () => run.load(() => evaluate(run, base, env)) : functionPrototype, run.author);
  const prototype = new Obj(
    base ? () => run.load(() => get(run, protoOf(type), 'prototype')) : objectPrototype,
    run.author,
  );
  type.classNode = prototype.classNode = node;
  type.props.set('prototype', { value: prototype, hidden: true });
  prototype.props.set('constructor', { value: type, hidden: true });
  const hasOwnName = membersNamed(node, 'name', true).length > 0 && !hasModifier(node, ts.SyntaxKind.DeclareKeyword);
  if (!hasOwnName) type.props.set('name', { value: nameOf(node) ?? '', hidden: true });
  const code = membersNamed(node, 'constructor', false).findLast(ts.isConstructorDeclaration);
  type.props.set('length', { value: code?.parameters.length ?? 0, hidden: true });
  type.supplier = supplier(run, node, env, type, true);
  prototype.supplier = supplier(run, node, env, prototype, false);
  type.construct = (_run, args, newTarget) => instantiate(run, type, node, env, args, newTarget);
  type.prepare = () => {
    for (const { body } of type.standIn ? [] : node.members.filter(ts.isClassStaticBlockDeclaration))
      run.load(() => void execute(run, body, new Env(env, env.node, { self: type, args: [] })));
    run.host.prepareClass?.(run, type, node, env);
  };
  const self = ts.isClassExpression(node) && node.name && bindingOf(node.name);
  if (self) env.values.set(self, type);
  if (!outer.node) run.statics.set(node, type);
  return type;
}
