import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect } from 'vitest';
import { planFixes } from '../../src/engine/apply-fixes.js';
import { buildConfig } from '../../src/engine/config/build.js';
import { Engine } from '../../src/engine/engine.js';

const RUNTIME = fileURLToPath(new URL('../../src/runtime/index.ts', import.meta.url));
export const IMPORT = "import { Attribute, attribute } from 'attrlint/runtime';";
const STRICT = { strict: true, noImplicitOverride: true, noUnusedLocals: true, allowJs: true, checkJs: true };
const isSource = (name) => /\.[jt]s$/.test(name) && !name.startsWith('node_modules/');

/** Works on a temporary project. `options` are the compiler's, and `rules` the only ones that count. */
export function inProject(files, { rules, options = {}, settings = {} }, work) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-')));
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  };
  try {
    write('package.json', '{ "private": true }');
    write('tsconfig.json', JSON.stringify({ compilerOptions: { ...STRICT, target: 'es2022', ...options } }));
    for (const [name, content] of Object.entries(files)) write(name, content);
    const engine = new Engine({
      config: buildConfig([{ file: { rules: settings }, source: root, base: root }], root, {}),
    });
    const paths = Object.keys(files)
      .filter(isSource)
      .map((name) => path.join(root, name));
    const check = (asked = paths, overlay?) => {
      const results = engine.check(asked, { overlay });
      expect(results.flatMap(({ crashes }) => crashes)).toEqual([]);
      return results;
    };
    const wanted = ({ findings }) => findings.filter(({ ruleId }) => ruleId === null || rules.includes(ruleId));
    const fix = (unsafe) => {
      const { batches, refusals } = planFixes(paths, check(), { unsafe, check, wanted, rootOf: () => root });
      expect(refusals).toEqual([]);
      for (const { filePath, after } of batches.flatMap(({ changes }) => changes)) fs.writeFileSync(filePath, after);
      return Object.fromEntries(
        Object.keys(files).map((name) => [name, fs.readFileSync(path.join(root, name), 'utf8')]),
      );
    };
    return work({ findings: () => check().flatMap(wanted), fix });
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}

const trees = new Map();

export function typeErrors(files, more = {}) {
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      ...STRICT,
      target: 'es2022',
      module: 'preserve',
      lib: ['es2022'],
      types: [],
      noEmit: true,
      paths: { 'attrlint/runtime': [RUNTIME] },
      ...more,
    },
    '/',
  );
  const own = new Map(Object.entries(files).map(([name, text]) => [`/project/${name}`, text]));
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.directoryExists = undefined;
  host.fileExists = (name) => own.has(name) || ts.sys.fileExists(name);
  host.getSourceFile = (name, version) => {
    if (own.has(name)) return ts.createSourceFile(name, own.get(name), version);
    if (!trees.has(name)) trees.set(name, read(name, version));
    return trees.get(name);
  };
  const roots = Object.keys(files)
    .filter(isSource)
    .map((name) => `/project/${name}`);
  const program = ts.createProgram(roots, options, host);
  return roots
    .map((name) => program.getSourceFile(name))
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)])
    .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
}

/** Each file of an example, without the indentation of its template. */
function filesOf(example) {
  const dedent = (text) => {
    const [indent] = /(?<=^\n) */.exec(text) ?? [''];
    return `${text.replaceAll(`\n${indent}`, '\n').trim()}\n`;
  };
  const files = typeof example === 'string' ? { 'main.ts': example } : example;
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, dedent(text)]));
}

const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

/** An example shows both states at once: `«before¦after»`, or `«added»`. */
function statesOf(example) {
  const files = filesOf(example);
  const marks = /«(?:([^«»]*?)¦)?([^«»]*)»/g;
  return [mapTexts(files, (text) => text.replace(marks, '$1')), mapTexts(files, (text) => text.replace(marks, '$2'))];
}

/** Assertions about the fixes of a rule. Each example is tried with both kinds of line end. */
export function fixesOf(rule) {
  const changes =
    (unsafe) =>
    (example, { compiles = true, ...setup } = {}) => {
      const states = statesOf(example);
      if (compiles) expect(typeErrors(states[0], setup.options)).toEqual([]);
      for (const eol of ['\n', '\r\n']) {
        const [before, after] = states.map((files) => mapTexts(files, (text) => text.replaceAll('\n', eol)));
        inProject(before, { rules: [rule], ...setup }, ({ fix, findings }) => {
          if (unsafe) expect(fix(false)).toEqual(before);
          expect(fix(unsafe)).toEqual(after);
          expect(findings().filter((finding) => finding.fix)).toEqual([]);
        });
      }
      expect(typeErrors(states[1], setup.options)).toEqual([]);
    };
  const none = (example, setup = {}) =>
    inProject(filesOf(example), { rules: [rule], ...setup }, ({ findings }) => {
      const found = findings();
      expect(new Set(found.map(({ ruleId }) => ruleId))).toEqual(new Set([rule]));
      expect(found.flatMap(({ fix }) => fix ?? [])).toEqual([]);
    });
  return { safe: changes(false), unsafe: changes(true), none };
}

export const LEGACY = { options: { experimentalDecorators: true } };
