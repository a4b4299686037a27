import type { Input } from '../files/tracker.js';
import { nameOf } from '../syntax/nodes.js';
import { answerOf, CODE, UNIQUE } from './likeness.js';
import type { Reader } from './reader.js';
import { type Effects, type Outcome, simulate } from './simulate.js';
import type { Use } from './stack-run.js';
import { attach, detach, type Detached } from './transfer.js';
import { type Question, Watch, wordFor } from './watch.js';

/** A use, with what `kindOf` says of it. */
export interface Sorted {
  use: Use;
  likeness: string;
  isDescribed?: boolean;
}

/** What other decorators on the declaration could notice. */
export interface Footprint {
  keys: readonly string[];
  isEntangled: boolean;
  publishes: boolean;
}

export interface Recalled {
  outcome: Outcome;
  footprint: Footprint;
}

interface Entry {
  effects: Detached[];
  footprint: Footprint;
  words: ReadonlySet<string>;
  input: Input[];
}

/** The outcomes of the simulations that asked the same questions, by the answers. */
interface Table {
  questions: Question[];
  entries: Map<string, Entry>;
}

const MAX_TABLES = 32;

function isNamedIn(words: ReadonlySet<string>, { site: { member = '', owner } }: Use): boolean {
  return (
    words.size > 0 && (words.has(member) || (!!owner && (words.has(nameOf(owner) ?? '') || words.has(wordFor(owner)))))
  );
}

/** The outcomes of stacks, by their decorators, their kinds of site and whatever else their runs have looked at. */
export class Memory {
  private readonly tables = new Map<string, Map<string, Table>>();

  constructor(private readonly reader: Reader) {}

  outcomeOf(stack: readonly Sorted[]): Recalled {
    const uses = stack.map(({ use }) => use);
    const whole: Question = { about: 'arguments', use: 0, detail: '' };
    const key = stack
      .map(({ use, likeness, isDescribed }) =>
        isDescribed ? likeness : likeness + answerOf(this.reader, [use], whole),
      )
      .join('\n');
    for (const { questions, entries } of this.tables.get(key)?.values() ?? []) {
      const entry = entries.get(this.answers(uses, questions));
      if (entry && !isNamedIn(entry.words, uses[0] as Use)) return this.recall(entry, uses);
    }
    return this.learn(key, uses);
  }

  private answers(uses: readonly Use[], questions: readonly Question[]): string {
    return questions.map((question) => answerOf(this.reader, uses, question)).join('\n');
  }

  private recall({ effects, footprint, input }: Entry, uses: readonly Use[]): Recalled {
    const { reader } = this;
    reader.modules.tracker.use(input);
    let fresh: Outcome | undefined;
    const attached = (use: Use, at: number): Effects =>
      attach(effects[at] as Detached, use, () => (fresh ??= simulate(reader, uses)).effects.get(use));
    const outcome = { effects: new Map(uses.map((use, at) => [use, attached(use, at)])), collisions: [], losses: [] };
    return { outcome, footprint };
  }

  private learn(key: string, uses: readonly Use[]): Recalled {
    const { reader } = this;
    const { tracker } = reader.modules;
    const watch = new Watch(uses);
    const { value: outcome, input } = tracker.track(() => simulate(reader, uses, watch));
    tracker.use(input);
    const { publishes } = watch;
    const isEntangled = watch.isEntangled || [...outcome.effects.values()].some(({ failure }) => failure);
    const learnt = { outcome, footprint: { keys: [...watch.keys], isEntangled, publishes } };
    if (watch.isParticular || key.includes(UNIQUE) || outcome.collisions.length + outcome.losses.length > 0)
      return learnt;
    if (isNamedIn(watch.words, uses[0] as Use)) return learnt;
    const questions = [...watch.questions.values()];
    const answers = this.answers(uses, questions);
    const effects = uses.flatMap((use) => detach(outcome.effects.get(use) as Effects, use, watch) ?? []);
    if (answers.includes(UNIQUE) || effects.length < uses.length) return learnt;
    const tables = this.tables.get(key) ?? new Map<string, Table>();
    const id = [...watch.questions.keys()].join('\n');
    if (!tables.has(id) && tables.size < MAX_TABLES) tables.set(id, { questions, entries: new Map() });
    // Without code, each use consults all that counts by giving its answers.
    const hasCode = (key + answers).includes(CODE);
    const entry = { effects, footprint: learnt.footprint, words: watch.words, input: hasCode ? input : [] };
    this.tables.set(key, tables);
    tables.get(id)?.entries.set(answers, entry);
    // The arguments of a part that is not on every path are seldom read, and would keep each path's run alive.
    return [...outcome.effects.values()].some(({ parts }) => parts.some(({ args }) => args))
      ? learnt
      : this.recall(entry, uses);
  }
}
