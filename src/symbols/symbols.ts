import type { Tracked } from '../files/tracker.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { nameOf, textOf, unwrap } from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';
import { exportsOf, importOf, WHOLE } from './exports.js';
import { type Face, type Module, moduleOf, type Modules } from './modules.js';
import { installedAs, packageName } from './packages.js';
import { type Binding, lookUp, type Meaning, memberBinding } from './scopes.js';

/** The module of every `External` of the runtime, under whichever name it is imported. */
export const RUNTIME = 'attrlint/runtime';
export const RUNTIME_PACKAGE = 'attrlint-runtime';
/** Where both are in use, a fix takes the first. */
export const RUNTIME_SPECIFIERS: readonly string[] = [RUNTIME_PACKAGE, RUNTIME];
const MAX_ALIASES = 64;
const FORWARDS = /export\s*(type\s*)?\*|_export|_reExport|module\.exports|export\s*=/;

/** An export that is not followed: the runtime's, one that a preset describes, or one of a package that is absent. */
export interface External {
  kind: 'external';
  /** The key that it is described under, or else the specifier. */
  module: string;
  name: string;
  /** The file that imports it, which decides the installed version. */
  from: string;
  /** As it is written, if it leads nowhere. */
  specifier?: string;
}

export interface Namespace {
  kind: 'namespace';
  specifier: string;
  from: string;
}

/** Where a name leads. */
export type Target =
  { kind: 'binding'; binding: Binding } | { kind: 'expression'; node: Ast.Expression } | Namespace | External;

/** Given a specifier or a file, and an export's name, the key under which that export is described. */
export type Describes = (module: string, name: string) => string | undefined;

interface Step {
  specifier: string;
  from: string;
  name: string;
  /** Reached through `export *`, so the name may well live elsewhere. */
  searching?: boolean;
}

/** Follows names to their declarations across files. */
export class Symbols {
  private readonly exported = new Notes<Module, Map<string, Tracked<Target | undefined>>>();

  constructor(
    readonly modules: Modules,
    private readonly describes: Describes,
    /** Takes each installed package for an absent one. */
    private readonly isShallow = false,
  ) {}

  isDescribed({ module, name }: Pick<External, 'module' | 'name'>): boolean {
    return module === RUNTIME || this.describes(module, name) !== undefined;
  }

  /** Where `import { name } from specifier` leads. */
  imported(specifier: string, from: string, name: string, face: Face): Target | undefined {
    const next = this.enter({ specifier, from, name }, face);
    return next && ('kind' in next ? next : this.exportOf(next, name, face));
  }

  exportOf(module: Module, name: string, face: Face): Target | undefined {
    const known = this.exported.ensure(module, () => new Map());
    return this.modules.tracker.memo(known, `${face} ${name}`, () => this.search(module, name, face));
  }

  /** Where a binding leads once imports are followed. */
  follow(binding: Binding, face: Face): Target | undefined {
    const { path } = moduleOf(binding.scope);
    for (const declaration of binding.declarations) {
      const link = importOf(declaration);
      if (link) return this.imported(link.specifier, path, link.name, face);
    }
    return (ts.isSourceFile(binding.scope) && this.described(path, binding.name, path)) || { kind: 'binding', binding };
  }

  /** Where a name, or a dotted name, leads once imports and `const a = b` are followed. */
  resolve(node: Ast.Node, meaning: Meaning = 'value', face: Face = 'types', depth = 0): Target | undefined {
    let target = this.resolveName(node, meaning, face, depth);
    for (let alias; target && (alias = aliasIn(target, meaning));) {
      if (++depth > MAX_ALIASES) return undefined;
      const next = this.resolveName(alias, meaning, face, depth);
      if (!next) break;
      target = next;
    }
    return target;
  }

  /** The class that an expression or a type's name stands for. */
  classOf(node: Ast.Node): Ast.ClassLikeDeclaration | undefined {
    const inner = ts.isExpression(node) ? unwrap(node) : node;
    return ts.isClassExpression(inner) ? inner : nodesOf(this.resolve(inner)).find(ts.isClassLike);
  }

  /** The name of the runtime's export that an expression stands for. */
  runtimeName(node: Ast.Node): string | undefined {
    const target = this.resolve(node);
    return target?.kind === 'external' && target.module === RUNTIME ? target.name : undefined;
  }

  private resolveName(written: Ast.Node, meaning: Meaning, face: Face, depth: number): Target | undefined {
    const node = ts.isExpression(written) ? unwrap(written) : written;
    if (ts.isIdentifier(node)) {
      const binding = lookUp(node.text, node, meaning);
      return binding && this.follow(binding, face);
    }
    if (ts.isBindingElement(node)) {
      const [holder, name] = [node.parent.parent, textOf(node.propertyName ?? node.name)];
      const source = ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken ? initializerOf(holder) : undefined;
      const whole = source && depth <= MAX_ALIASES ? this.resolve(source, 'value', face, depth + 8) : undefined;
      return whole && name !== undefined ? this.memberOf(whole, name, face) : undefined;
    }
    const isAccess = ts.isPropertyAccessExpression(node);
    if ((!isAccess && !ts.isQualifiedName(node)) || depth > MAX_ALIASES) return undefined;
    const owner = this.resolve(isAccess ? node.expression : node.left, 'value', face, depth + 8);
    return owner && this.memberOf(owner, (isAccess ? node.name : node.right).text, face);
  }

  private memberOf(owner: Target, name: string, face: Face): Target | undefined {
    if (owner.kind === 'namespace') return this.imported(owner.specifier, owner.from, name, face);
    if (owner.kind === 'external') return { ...owner, name: `${owner.name}.${name}` };
    const member = owner.kind === 'binding' ? memberBinding(owner.binding, name) : undefined;
    if (member) return { kind: 'binding', binding: member };
    for (const scope of nodesOf(owner)) {
      const declarations = membersOf(scope).filter((candidate) => textOf(candidate.name) === name);
      if (declarations.length > 0) return { kind: 'binding', binding: { name, scope, declarations } };
    }
    return undefined;
  }

  private described(module: string, name: string, from: string): External | undefined {
    const key = RUNTIME_SPECIFIERS.includes(module) ? RUNTIME : this.describes(module, name);
    return key === undefined ? undefined : { kind: 'external', module: key, name, from };
  }

  moduleAt(specifier: string, from: string, face: Face): Module | undefined {
    const isSkipped = this.isShallow && installedAs(this.modules.locate(specifier, from, 'types') ?? '') !== undefined;
    return isSkipped ? undefined : this.modules.import(specifier, from, face);
  }

  private enter({ specifier, from, name, searching }: Step, face: Face): Module | Target | undefined {
    if (name === '*') return { kind: 'namespace', specifier, from };
    // The runtime answers to any name, so under `export *` only its own may stop the search.
    const skip =
      searching &&
      RUNTIME_SPECIFIERS.includes(specifier) &&
      !/^(Attribute\w*|attribute|annotate|(Obsolete|Tag)(Attribute)?|get(Custom\w+|Tag)|isDefined)$/.test(name);
    if (skip) return undefined;
    const found = this.described(specifier, name, from) ?? this.moduleAt(specifier, from, face);
    if (found || searching || specifier.startsWith('.')) return found;
    return { kind: 'external', module: packageName(specifier), name, from, specifier };
  }

  /** A loop, not recursion: chains of re-exports can be long, and can be cycles. */
  private search(start: Module, wanted: string, face: Face): Target | undefined {
    const pending: (Step | { module: Module; name: string })[] = [{ module: start, name: wanted }];
    const seen = new Set<string>();
    for (let step; (step = pending.pop());) {
      const { name } = step;
      const module = 'module' in step ? step.module : this.enter(step, face);
      if (module && 'kind' in module) return module;
      if (!module || seen.size === seen.add(`${module.path}\0${name}`).size) continue;
      const from = module.path;
      const described = this.described(from, name, from);
      if (described) return described;
      const mayHave = name === WHOLE || module.text.includes(name) || module.matches(FORWARDS);
      if (!mayHave || module.parsed.problem) continue;
      const { named, stars } = exportsOf(module.parsed.source);
      const entry = named.get(name);
      if (!entry) {
        const forwarded = name === 'default' ? [] : stars.toReversed();
        pending.push(...forwarded.map((specifier) => ({ specifier, from, name, searching: true })));
        continue;
      }
      if (entry.kind === 'expression') return entry;
      const link = entry.kind === 'import' ? entry : entry.binding.declarations.map(importOf).find(Boolean);
      if (link) pending.push({ specifier: link.specifier, name: link.name, from });
      else if (entry.kind === 'binding') return this.follow(entry.binding, face);
    }
    return undefined;
  }
}

function initializerOf(declaration: Ast.Node): Ast.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  const isConstant = ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  const holds = isConstant || ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration);
  const initializer = holds ? (declaration as Ast.VariableDeclaration).initializer : undefined;
  return initializer && unwrap(initializer);
}

function aliasIn(target: Target, meaning: Meaning): Ast.Node | undefined {
  for (const node of nodesOf(target)) {
    if (ts.isImportEqualsDeclaration(node)) return node.moduleReference;
    if (meaning === 'value' && ts.isBindingElement(node)) return node;
    if (meaning === 'value' && (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) return node;
  }
  return undefined;
}

/** A target's declarations, each constant followed by its initializer. */
export function nodesOf(target: Target | undefined): Ast.Node[] {
  if (target?.kind === 'expression') return [target.node];
  if (target?.kind !== 'binding') return [];
  return target.binding.declarations.flatMap((declaration) => {
    const initializer = initializerOf(declaration);
    return initializer ? [declaration, initializer] : [declaration];
  });
}

function membersOf(scope: Ast.Node): readonly (Ast.ClassElement | Ast.ObjectLiteralElementLike)[] {
  if (ts.isClassLike(scope)) return scope.members;
  return ts.isObjectLiteralExpression(scope) ? scope.properties : [];
}

/**
 * Identifies a declaration across parses and runs. A package's class is the same in its .d.ts and its JavaScript, and
 * a top-level name keeps its identity when lines move.
 */
export function idOf(node: Ast.Node): string {
  const file = moduleOf(node).path;
  const owner = installedAs(file);
  const name = nameOf(node) ?? '';
  if (owner && name) return `${owner}#${name}`;
  return name && ts.isSourceFile(node.parent) ? `${file}#${name}` : `${file}#${name}@${node.pos}`;
}
