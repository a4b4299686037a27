import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect } from 'vitest';
import { Workspace } from '../../src/engine/config/workspace.js';
import { Runner } from '../../src/engine/runner.js';
import { chooseTargets } from '../../src/engine/targets.js';

const MARKER = /[ \t]*\/\/ expect: ([\w-]+(?:, [\w-]+)*).*/g;

/** An import of the whole runtime, on one line. */
export const RUNTIME =
  "import { Attribute, AttributeTargets, AttributeUsage, Obsolete, Tag, annotate, attribute, getCustomAttribute, getCustomAttributes, getTag, isDefined } from 'attrlint/runtime';";

/** The files that make packages look installed, from `{ name: version }`. */
export const installed = (versions) =>
  Object.fromEntries(
    Object.entries(versions).map(([name, version]) => [`node_modules/${name}/package.json`, { name, version }]),
  );

export const tsconfig = ({ standard = false, ...more } = {}) => ({
  compilerOptions: {
    target: 'es2022',
    module: 'preserve',
    jsx: 'preserve',
    strict: true,
    types: [],
    experimentalDecorators: !standard,
    useDefineForClassFields: standard,
    ...more,
  },
});

const byName = (files) => (typeof files === 'string' ? { 'main.ts': files } : files);

/**
 * Checks a temporary project and returns its findings, each with its `file` and the `text` that it points at.
 *
 * `files` is the text of main.ts, or texts and JSON values by name. `// expect:` markers are removed first.
 * `rules` is a list of the rules to switch on and report, or their settings by name; without it the configuration
 * decides. `standard` chooses standard decorators, and `config` is attrlint.config.json.
 */
export function check(files, { rules, standard = false, config = {} } = {}) {
  const settings = Array.isArray(rules) ? Object.fromEntries(rules.map((rule) => [rule, 'error'])) : rules;
  const all = {
    'package.json': { name: 'app', private: true },
    'tsconfig.json': tsconfig({ standard }),
    'attrlint.config.json': { ...config, rules: { ...config.rules, ...settings } },
    ...byName(files),
  };
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-')));
  try {
    for (const [name, content] of Object.entries(all)) {
      if (content === undefined) continue;
      const text = typeof content === 'string' ? content.replace(MARKER, '') : JSON.stringify(content);
      fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
      fs.writeFileSync(path.join(root, name), text);
    }
    const runner = new Runner(new Workspace({ cwd: root }), { cache: false });
    return runner.check(chooseTargets([], runner).files).flatMap(({ filePath, findings, crashes }) => {
      const file = path.relative(root, filePath).replaceAll(path.sep, '/');
      if (crashes.length > 0) throw new Error(`${crashes[0].ruleId} crashed on ${file}: ${crashes[0].message}`);
      const lines = fs.readFileSync(filePath, 'utf8').split('\n');
      return findings
        .filter(({ ruleId, fatal }) => fatal || !settings || ruleId in settings)
        .map((finding) => {
          const { line, column, endLine, endColumn } = finding;
          return {
            ...finding,
            file,
            text: lines[line - 1].slice(column - 1, endLine > line ? undefined : endColumn - 1),
          };
        });
    });
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

/** Asserts that the lines of `files` marked `// expect: RULE, RULE` have those findings, and that no other has any. */
export function expectFindings(findings, files) {
  const expected = [];
  const actual = [];
  for (const [file, content] of Object.entries(byName(files))) {
    if (typeof content !== 'string') continue;
    for (const [index, line] of content.split('\n').entries()) {
      const show = (rule) => `${file}:${index + 1} ${rule}: ${line.replace(MARKER, '').trim()}`;
      const marked = [...line.matchAll(MARKER)].flatMap((match) => match[1].split(', '));
      const found = findings.filter((finding) => finding.file === file && finding.line === index + 1);
      expected.push(...marked.sort().map(show));
      actual.push(...[...new Set(found.map(({ ruleId, message }) => ruleId ?? message))].sort().map(show));
    }
  }
  expect(actual).toEqual(expected);
}

/** Checks `files` as `check` does, asserts their markers, and returns the findings. */
export function expectMarkers(files, options) {
  const findings = check(files, options);
  expectFindings(findings, files);
  return findings;
}

/** `expectMarkers` for one rule, whose `options` may be given. In its files a bare `// expect` is a marker too. */
export const judge =
  (rule) =>
  (files, { options, ...more } = {}) => {
    const spell = (content) =>
      typeof content === 'string' ? content.replace(/\/\/ expect$/gm, `// expect: ${rule}`) : content;
    const spelt = Object.fromEntries(Object.entries(byName(files)).map(([name, content]) => [name, spell(content)]));
    return expectMarkers(spelt, { rules: { [rule]: options ? ['error', options] : 'error' }, ...more });
  };
