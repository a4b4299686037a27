import { Disk } from '../../src/files/disk.js';
import { Tracker } from '../../src/files/tracker.js';
import { Env, evaluate, fold, Run } from '../../src/interpreter/index.js';
import { Modules } from '../../src/symbols/modules.js';
import { Symbols } from '../../src/symbols/symbols.js';
import { loadCompiler } from '../../src/syntax/compiler.js';

/** The value that the interpreter gives the last statement of a program. `files` are the others in its folder. */
export function read(code, { files = {}, host = {} } = {}) {
  loadCompiler();
  const tracker = new Tracker();
  const texts = Object.entries({ 'main.ts': code, ...files }).map(([name, text]) => [`/project/${name}`, text]);
  const modules = new Modules(new Disk(tracker, new Map(texts)), tracker);
  const { statements } = modules.load('/project/main.ts').parsed.source;
  const run = new Run(new Symbols(modules, () => undefined), host);
  return fold(run, () => evaluate(run, statements.at(-1).expression, new Env()));
}
