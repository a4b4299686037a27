import path from 'node:path';
import type { Rule as Eslint } from 'eslint';
import { isSourceFile } from '../files/discover.js';
import { type Analysis, type RuleOptions, analyse } from './analyse.js';

/** The path to analyse a text under. A text that is no file gets a name in the folder that its imports start from. */
function pathOf({ cwd, filename, physicalFilename = filename }: Eslint.RuleContext): string {
  if (/^<\w+>$/.test(filename)) return path.resolve(cwd, `${filename}.ts`);
  // A processor's block is named as if its file were a folder: `README.md/0_0.ts`.
  const block = filename.startsWith(physicalFilename) ? filename.slice(physicalFilename.length) : undefined;
  return path.resolve(cwd, block === undefined ? filename : physicalFilename + block.replace(/[\\/]/g, '.'));
}

/** One pass of the linter over one text. It creates all rules before it runs any, so one analysis serves them all. */
class Visit {
  readonly options: RuleOptions = {};
  private analysis?: Analysis;

  constructor(readonly context: Eslint.RuleContext) {}

  /** A failure outside any rule is the first rule's to report. */
  shareOf(rule: string): Analysis {
    const { filePath, findings, crashes } = (this.analysis ??= this.analyse());
    const [first] = Object.keys(this.options);
    return {
      filePath,
      findings: findings.filter(({ ruleId }) => ruleId === rule),
      crashes: crashes.filter(({ ruleId }) => (ruleId ?? first) === rule),
    };
  }

  private analyse(): Analysis {
    if (gathering === this) gathering = undefined;
    const filePath = pathOf(this.context);
    if (!isSourceFile(filePath)) return { filePath, findings: [], crashes: [] };
    return analyse(filePath, this.context.sourceCode.text, this.options, this.context.cwd);
  }
}

// Not a map by `sourceCode`: oxlint has one such object for all files, and ESLint can lint one twice.
let gathering: Visit | undefined;

export function joinVisit(rule: string, context: Eslint.RuleContext): Visit {
  if (gathering?.context.sourceCode !== context.sourceCode || rule in gathering.options) gathering = new Visit(context);
  gathering.options[rule] = (context.options[0] ?? {}) as RuleOptions[string];
  return gathering;
}
