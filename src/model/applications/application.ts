import type { Collision } from '../../effects/collisions.js';
import type { Part } from '../../effects/description.js';
import { calleeOf } from '../../effects/identity.js';
import type { Loss } from '../../effects/losses.js';
import type { Effects } from '../../effects/simulate.js';
import { describeSite, type Site } from '../../effects/sites.js';
import type { Use } from '../../effects/stack-run.js';
import { RUNTIME } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { nameOf } from '../../syntax/nodes.js';
import type { Project } from '../project/project.js';

/** A decorator on a declaration, or an attribute in a call of `annotate`. */
export class Application {
  /** The applications on the same member or class and its parameters, this one too, in source order. */
  stack: Application[] = [];
  /** Those in which this is the later of the two. */
  readonly collisions: Collision<Application>[] = [];
  /** Those in which this is the wrapper. */
  readonly losses: Loss<Application>[] = [];
  readonly site: Site;
  readonly callee: Ast.Expression;
  readonly call: Ast.CallExpression | undefined;

  constructor(
    readonly project: Project,
    readonly use: Use,
    readonly effects: Effects,
  ) {
    this.site = use.site;
    ({ callee: this.callee, call: this.call } = calleeOf(use.expression));
  }

  /** The decorator with its `@`, or the argument of `annotate`. */
  get node(): Ast.Node {
    const { expression } = this.use;
    return ts.isDecorator(expression.parent) ? expression.parent : expression;
  }

  /** As it is written: `@Get`. */
  get name(): string {
    return `@${/^[\p{ID_Continue}$.#]+/u.exec(this.callee.getText())?.[0] ?? 'decorator'}`;
  }

  /** `a static method`. */
  get kindOfSite(): string {
    return describeSite(this.site);
  }

  /** `list()`, `Order`, `parameter id`. */
  get nameOfSite(): string {
    const { kind, member, node } = this.site;
    if (kind === 'parameter') return `parameter ${(node && nameOf(node)) ?? (this.site.index ?? 0) + 1}`;
    return kind === 'method' ? `${member}()` : (member ?? (node && nameOf(node)) ?? 'the class');
  }

  /** It names a described decorator itself, and does not only apply one. */
  get isDirect(): boolean {
    return this.effects.parts.some(({ direct }) => direct);
  }

  /** The attribute of the runtime that it names, if it does. */
  get runtimePart(): Part | undefined {
    return this.effects.parts.find(({ module, direct }) => module === RUNTIME && direct);
  }

  /** It applies an attribute, not just any decorator. */
  get isAttribute(): boolean {
    return this.runtimePart !== undefined || this.effects.instances.length > 0;
  }
}
