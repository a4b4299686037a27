import fs from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../cli/support.js';
import { SOURCES } from './sources.js';

const BASELINE = 'attrlint-baseline.json';

/** Each folder has a configuration that the release ran with, and the baseline that it wrote. Never edit them. */
function released(version) {
  const kept = (name) => [name, fs.readFileSync(new URL(`${version}/${name}`, import.meta.url), 'utf8')];
  return project({ ...SOURCES, ...Object.fromEntries([BASELINE, 'attrlint.config.json'].map(kept)) });
}

test('the configuration and baseline of 0.1.0 mean what they meant', () => {
  const { run, read } = released('0.1.0');
  const before = read(BASELINE);
  expect(run(['--max-warnings', '0'])).toMatchObject({ status: 0, stderr: '' });
  expect(run(['--update-baseline']).stderr).toMatch(/: 0 added\.\n$/);
  expect(read(BASELINE)).toBe(before);
});

test('the entries of 0.1.0 follow a renamed file', () => {
  const { at, findings } = released('0.1.0');
  fs.renameSync(at('src/naïve orders.ts'), at('src/shop.ts'));
  expect(findings(['--no-baseline'])).toContain('src/shop.ts:12 valid-call');
  expect(findings()).toEqual([]);
});
