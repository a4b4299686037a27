import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type ignore from 'ignore';
import { decode } from './decode.js';

const require = createRequire(import.meta.url);

/** The rules of one .gitignore. */
export class Gitignore {
  private rules?: ignore.Ignore;
  /** A piece of plain text from each rule. Most paths have none of them, which spares trying every rule. */
  private readonly clues: RegExp;

  private constructor(private readonly text: string) {
    const lines = text.split(/\r?\n/).filter((line) => line.trim() !== '' && !line.startsWith('#'));
    const clues = lines.map((line) => {
      const pieces = line.replace(/^!|\[.*/gs, '').split(/[^\w.-]/);
      return pieces.reduce((best, piece) => (piece.length > best.length ? piece : best)).replaceAll('.', '\\.');
    });
    this.clues = new RegExp(clues.join('|'));
  }

  static in(folder: string): Gitignore | undefined {
    try {
      return new Gitignore(decode(readFileSync(path.join(folder, '.gitignore'))).text);
    } catch {
      return undefined;
    }
  }

  /** Whether the rules hide a path or take it back, if they speak of it. A folder's path ends in a slash. */
  verdict(relative: string): boolean | undefined {
    if (!this.clues.test(relative)) return undefined;
    this.rules ??= (require('ignore') as typeof ignore)({ ignoreCase: false, allowRelativePaths: true }).add(this.text);
    const { ignored, unignored } = this.rules.test(relative);
    return ignored || unignored ? ignored : undefined;
  }

  except(folder: string): Gitignore {
    return new Gitignore(`${this.text}\n!/${folder.replace(/[\\*?[\]]/g, '\\$&')}`);
  }
}
