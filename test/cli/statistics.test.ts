import { expect, test } from 'vitest';
import { clean, project, uncalled } from './support.js';

const FILES = { 'a.ts': uncalled('A'), 'b.ts': uncalled('B'), 'c.ts': clean('1') };

test('counts findings by rule, the commonest first, and exits as a plain run does', () => {
  const { run } = project(FILES);
  const { stdout, status } = run(['--statistics']);
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^2 +valid-call +error +2 fixable\n1 .*\n\n.*3 findings/),
  ]);
  expect(JSON.parse(run(['--statistics', '--format', 'json', '--rule', 'valid-call=warn']).stdout)[0]).toEqual({
    rule: 'valid-call',
    count: 2,
    errors: 0,
    warnings: 2,
    fixable: 2,
  });
  expect(run(['--statistics', '--format', 'sarif']).status).toBe(2);
});

test('counts only what the run would show', () => {
  const { run, write } = project({ 'a.ts': uncalled('A') });
  run(['--update-baseline']);
  write({ 'b.ts': uncalled('B') });
  const counts = (...args) => run(['--statistics', '--format', 'compact', ...args]).stdout;
  expect(counts()).toMatch(/^1 +valid-call.*\n$/);
  expect(counts('--no-baseline')).toMatch(/^2 +valid-call.*\n$/);
  expect(counts('--quiet', '--rule', 'valid-call=warn')).toBe('');
});
