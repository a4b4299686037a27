import { readdirSync, readFileSync } from 'node:fs';
import { createContext, compileFunction } from 'node:vm';
import { transformSync } from 'esbuild';
import ts from 'typescript';

const folder = new URL('../../src/runtime/', import.meta.url);
export const runtimeSources = Object.fromEntries(
  readdirSync(folder).map((file) => [file.replace(/\.ts$/, '.js'), readFileSync(new URL(file, folder), 'utf8')]),
);

const compilers = {
  tsc: (source, experimentalDecorators, format) =>
    ts.transpileModule(source, {
      compilerOptions: { target: 'es2022', module: format === 'cjs' ? 'commonjs' : 'esnext', experimentalDecorators },
    }).outputText,
  esbuild: (source, experimentalDecorators, format) =>
    transformSync(source, {
      loader: 'ts',
      target: 'es2022',
      format,
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    }).code,
};

const PRELUDE = `
  import {
    annotate, attribute, Attribute, AttributeTargets as On, AttributeUsage,
    getCustomAttribute, getCustomAttributes, getTag, isDefined, Obsolete, ObsoleteAttribute, Tag,
  } from 'attrlint/runtime';

  function define(targets, options) {
    @AttributeUsage(targets, options)
    class NoteAttribute extends Attribute {
      constructor(readonly text) { super(); }
    }
    return attribute(NoteAttribute);
  }
  const Once = define(On.All);
  const Many = define(On.All, { allowMultiple: true });
  const Local = define(On.All, { inherited: false });
  const notes = (...where) => getCustomAttributes(Attribute, ...where).map((found) => found.text);
  function failure(action) {
    try { action(); } catch (error) { return error.message; }
    return 'no error';
  }
`;

function makeMode(compiler, legacy) {
  const compile = (source, format = 'cjs') => compilers[compiler](source, legacy, format);
  const compiledRuntime = {};

  /** A fresh realm, which has no Symbol.metadata and has never loaded the runtime. */
  function realm() {
    const context = createContext();
    const execute = (code, require) => {
      const module = { exports: {} };
      compileFunction(code, ['module', 'exports', 'require'], { parsingContext: context })(
        module,
        module.exports,
        require,
      );
      return module.exports;
    };
    execute('delete Symbol.metadata');
    const modules = {};
    const require = (specifier) => {
      const file = /^attrlint.runtime$/.test(specifier) ? 'index.js' : specifier.slice('./'.length);
      return (modules[file] ??= execute((compiledRuntime[file] ??= compile(runtimeSources[file])), require));
    };
    return (code) => execute(code, require);
  }

  return {
    name: `${compiler}, ${legacy ? 'legacy' : 'standard'} decorators`,
    legacy,
    compile,
    realm,
    /** Runs a function body that can use the names of the prelude, and gives what it returns. */
    run: (body) => realm()(compile(`${PRELUDE}\nexport const result = (() => {${body}\n})();`)).result,
  };
}

export const modes = ['tsc', 'esbuild'].flatMap((compiler) => [makeMode(compiler, true), makeMode(compiler, false)]);
export const legacyModes = modes.filter((mode) => mode.legacy);
export const standardModes = modes.filter((mode) => !mode.legacy);
