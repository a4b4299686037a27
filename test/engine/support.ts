import path from 'node:path';
import { expect } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { rules } from '../../src/engine/rules.js';
import { sourcesUnder } from '../../src/files/discover.js';
import { project } from '../cli/support.js';

export { project };

const defaults = (rule) =>
  Object.fromEntries(Object.entries(rule.options ?? {}).map(([name, schema]) => [name, schema.default]));
const allRules = Object.fromEntries(rules.map((rule) => [rule.name, { severity: 'error', options: defaults(rule) }]));

/** An engine with every rule on. */
export function engineAt(root, { config = {}, ...options } = {}) {
  const base = {
    root,
    attributeClasses: [],
    decorators: {},
    ignore: [],
    isIgnored: () => false,
    rulesFor: () => allRules,
  };
  return new Engine({ config: { ...base, ...config }, ...options });
}

/** Checks all files under `root`, or the named ones, and saves the cache if there is one. */
export function resultsAt(root, { files, overlay, ...options } = {}) {
  const engine = engineAt(root, options);
  const results = engine.check(files?.map((file) => path.join(root, file)) ?? sourcesUnder(root), { overlay });
  engine.save();
  return results;
}

/** `file:line rule` for each finding, and a line for each crash. */
export function brief(root, results) {
  return results.flatMap(({ filePath, findings, crashes }) => {
    const file = path.relative(root, filePath);
    return [
      ...findings.map(({ line, ruleId }) => `${file}:${line} ${ruleId ?? 'fatal'}`),
      ...crashes.map(({ message }) => `${file} crash: ${message}`),
    ];
  });
}

/** Asserts that a project has the same findings with and without short cuts, and gives them as `brief` does. */
export function expectSameWithoutShortCuts(files) {
  const { root } = project(files);
  const [quick, thorough] = [false, true].map((isThorough) => resultsAt(root, { isThorough }));
  // A syntax error is noticed only where the text is parsed.
  const broken = new Set(thorough.filter(({ findings }) => findings[0]?.fatal).map(({ filePath }) => filePath));
  const comparable = (results) =>
    results
      .filter(({ filePath }) => !broken.has(filePath))
      .map(({ filePath, findings, crashes, unchecked }) => ({ filePath, findings, crashes, unchecked }));
  expect(comparable(quick)).toEqual(comparable(thorough));
  return brief(root, quick);
}
