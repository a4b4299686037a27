import { hash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { SealedFile } from './sealed.js';
import { tuneV8 } from './tuning.js';
import { userCacheFolder } from './user-cache.js';

const require = createRequire(import.meta.url);

/** Keeps V8's bytecode of a large CommonJS file between runs. Node can do so itself only from version 22. */
export class BytecodeCache {
  private pending?: () => void;

  constructor(private readonly folder: string) {}

  /** Bytecode is run, so it is never taken from a folder that the analysed project could have brought along. */
  static ofUser(): BytecodeCache | undefined {
    const folder = userCacheFolder();
    return folder === undefined ? undefined : new BytecodeCache(folder);
  }

  require(file: string): unknown {
    if (require.cache[file]) return require(file);
    // Imported late, as a run that needs no compiler would pay several milliseconds for them.
    const { Script } = process.getBuiltinModule('node:vm');
    const tag = process.getBuiltinModule('node:v8').cachedDataVersionTag();
    const bytes = fs.readFileSync(file);
    // V8 compares only the length of the source, and trusts the bytecode whole.
    const name = `${hash('sha1', `${tag} ${bytes.length}`).slice(0, 16)}.bytecode`;
    const stored = new SealedFile(path.join(this.folder, name), `${process.version} ${hash('sha1', bytes)}`);
    const cachedData = stored.read();
    const source = `(function (exports, require, module, __filename, __dirname) {${bytes.toString()}\n})`;
    const script = new Script(source, { filename: file, cachedData });
    if (!cachedData || script.cachedDataRejected) this.pending = () => stored.write(script.createCachedData());
    const module = { id: file, filename: file, loaded: true, exports: {} };
    const run = script.runInThisContext() as (...locals: unknown[]) => void;
    run.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
    require.cache[file] = module as NodeJS.Module;
    return module.exports;
  }

  /** Functions are compiled when they first run, so this is worth most after the work. */
  save(): void {
    if (this.pending) tuneV8(false);
    this.pending?.();
    this.pending = undefined;
  }
}
