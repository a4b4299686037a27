import { type Code, codeOf } from '../files/code.js';
import type { Content } from '../files/disk.js';
import { isComponent } from '../files/paths.js';
import type { Ast } from '../syntax/compiler.js';
import { Notes } from '../syntax/notes.js';
import type { Parsed } from '../syntax/parse.js';
import { installedAs } from './packages.js';

const byTree = new Notes<Ast.SourceFile, Module>();

/** A file, which is parsed on first need. */
export class Module {
  /** Another file refers to it, so its tree must stay the same tree. */
  imported = false;
  readonly isInstalled: boolean;
  /** The name of its tree, whose ending tells the language. */
  readonly fileName: string;
  /** Of a component, only the scripts. */
  readonly text: string;
  private readonly scripts: Code['scripts'];
  private tree: Parsed | undefined;
  private readonly matched = new Map<RegExp, boolean>();

  constructor(
    readonly path: string,
    readonly content: Content,
    private readonly read: (module: Module) => Parsed,
  ) {
    this.isInstalled = installedAs(path) !== undefined;
    ({ fileName: this.fileName, text: this.text, scripts: this.scripts } = codeOf(path, content.text ?? ''));
  }

  /** Whether a stretch lies within one script, as any does outside components. */
  isCode(start: number, end: number): boolean {
    return this.scripts.some((script) => script.start <= start && end <= script.end);
  }

  /** Whether a component's markup has a word, and so may use what goes by that name. */
  hasInMarkup(word: string): boolean {
    if (!isComponent(this.path)) return false;
    const words = this.content.text?.matchAll(/[\p{ID_Continue}$]+/gu) ?? [];
    return [...words].some(({ 0: found, index }) => found === word && !this.isCode(index, index));
  }

  /** Searches the text once for each pattern. */
  matches(pattern: RegExp): boolean {
    if (!this.matched.has(pattern)) this.matched.set(pattern, pattern.test(this.text));
    return this.matched.get(pattern) === true;
  }

  /** The calls whose text may match a pattern. A text that does not match is not parsed. */
  callsNear(pattern: RegExp): Ast.CallExpression[] {
    return this.matches(pattern) ? this.parsed.callsNear(pattern) : [];
  }

  get isParsed(): boolean {
    return this.tree !== undefined;
  }

  get parsed(): Parsed {
    if (!this.tree) {
      this.tree = this.read(this);
      byTree.set(this.tree.source, this);
    }
    return this.tree;
  }
}

export function moduleOf(node: Ast.Node): Module {
  const module = byTree.get(node.getSourceFile());
  if (!module) throw new Error('The node belongs to no module.');
  return module;
}
