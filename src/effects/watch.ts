import { isPrimitive, type Obj, type Value } from '../interpreter/index.js';
import type { Write } from '../presets/format.js';
import { moduleOf } from '../symbols/modules.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { nameOf } from '../syntax/nodes.js';
import type { Site } from './sites.js';

/** Something that two like stacks may differ in. `use` is a position in the stack. */
export interface Question {
  about: 'member' | 'class' | 'base' | 'declares' | 'type' | 'given' | 'value' | 'arguments';
  use: number;
  detail: string;
}

interface Finished {
  published: readonly { key: Value }[];
  statics: ReadonlyMap<object, Value>;
  overwrites: readonly unknown[];
}

type Ending = Record<'exhausted' | 'uncalled' | 'replaces' | 'installs', boolean> & { initializers: Value[] };

export function wordFor(type: Ast.Node): string {
  return `${moduleOf(type).path}@${type.pos}`;
}

/** What the runs of one simulation learn of the declaration and the arguments, and what they leave for others to find. */
export class Watch {
  readonly questions = new Map<string, Question>();
  /** Names and classes that the code has met by itself. A declaration that is one of them would be told apart. */
  readonly words = new Set<string>();
  /** The beginnings of the keys that it touches. A whole key ends in a line break. */
  readonly keys = new Set<string>();
  /** It depends on something that no question covers. */
  isParticular = false;
  /** It changes the declaration, which every other decorator may notice. */
  isEntangled = false;
  /** It writes to a store that other code may read. */
  publishes = false;
  private readonly member: string | undefined;
  private readonly className: string | undefined;

  constructor(readonly uses: readonly { expression: Ast.Expression; site: Site }[]) {
    const { member, owner } = uses[0]?.site ?? {};
    this.member = member;
    this.className = owner && nameOf(owner);
  }

  ask(about: Question['about'], use = 0, detail = ''): void {
    this.questions.set(`${about} ${use} ${detail}`, { about, use, detail });
  }

  /** Asks about the use that a node is in, if there is one. */
  askAt(node: Ast.Node | undefined, about: Question['about'], detail?: string): void {
    const use = this.useAround(node);
    if (use >= 0) this.ask(about, use, detail);
  }

  askOn(site: Site, about: Question['about'], detail: string): void {
    this.askAt(this.uses.find((use) => use.site === site)?.expression, about, detail);
  }

  useAround(node: Ast.Node | undefined): number {
    if (!node) return -1;
    return this.uses.findIndex(
      ({ expression }) =>
        expression.pos <= node.pos && node.end <= expression.end && expression.getSourceFile() === node.getSourceFile(),
    );
  }

  inspected(text: string): void {
    if (text === this.member) this.ask('member');
    if (text === this.className) this.ask('class');
  }

  /** A member is addressed by a name, which need not be the one that the decorator was given. */
  addressed(name: Value): void {
    if (typeof name === 'string' && name !== this.member) this.words.add(name);
  }

  /** Without a key, it is any. */
  touchedMetadata(key: Value, scope = ''): void {
    this.keys.add(`${scope} metadata ${key === undefined ? '' : `${isPrimitive(key) ? String(key) : ''}\n`}`);
  }

  /** `key` is absent if it has not been worked out. */
  described({ metadata, slot = '', on }: Write, { index }: Site, key?: Value): void {
    const scope = index === undefined || on === 'member' ? '' : String(index);
    if (metadata === undefined) this.keys.add(`${scope} slot ${`${slot}\n`.replace(/\{[^]*/, '')}`);
    else this.defined(key ?? metadata, scope);
  }

  defined(key: Value, scope?: string): void {
    this.touchedMetadata(key, scope);
    // Those who read an emitted type leave no mark.
    if (typeof key === 'string' && key.startsWith('design:')) this.isEntangled = true;
  }

  /** Hears of each look at the members and the base of the decorated class, through the class or its prototype. */
  oversee(object: Obj): void {
    const { proto, supplier } = object;
    object.proto = () => (this.ask('base'), typeof proto === 'function' ? proto() : proto);
    object.supplier = {
      cell: (key) => {
        this.ask('declares', 0, typeof key === 'string' ? `.${key}` : '');
        this.addressed(key);
        return supplier?.cell(key);
      },
      keys: () => ((this.isParticular = true), supplier?.keys() ?? []),
    };
  }

  /** Takes note of what a finished run has changed and published, and of the classes that it has loaded. */
  review({ published, statics, overwrites }: Finished, traces: readonly Ending[], type: Obj): void {
    for (const { exhausted, uncalled, replaces, installs, initializers } of traces) {
      this.isParticular ||= exhausted;
      this.isEntangled ||= exhausted || uncalled || replaces || installs || initializers.length > 0;
    }
    // Whether an overwrite is harmless depends on the values, and for functions on their texts.
    if (overwrites.length > 0) {
      this.isParticular ||= this.uses.some(({ expression }) => expression.getText().includes('=>'));
      this.ask('member');
      this.ask('class');
    }
    this.publishes ||= published.length > 0;
    for (const { key } of published)
      for (const word of typeof key === 'string' ? key.split(/[^\p{ID_Continue}$]/u) : []) this.words.add(word);
    for (const [source, value] of statics) {
      if (source === type.classNode) continue;
      if (value === type) this.isParticular = true;
      else if ('kind' in source && ts.isClassLike(source as Ast.Node)) this.words.add(wordFor(source as Ast.Node));
    }
  }
}
