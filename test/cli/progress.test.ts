import { expect, test } from 'vitest';
import { project, uncalled } from './support.js';

/** Runs the command with a clock that gains `step` milliseconds at each look. */
function runWith({ isTTY, step, TERM = 'xterm' }) {
  const { run, at } = project({
    'a.ts': uncalled('A'),
    'b.ts': uncalled('B'),
    '../clock.cjs': `let now = 0; performance.now = () => (now += ${step}); process.stderr.isTTY = ${isTTY};`,
  });
  return run(['--format', 'json'], { TERM, NODE_OPTIONS: `--require ${JSON.stringify(at('../clock.cjs'))}` });
}

test("a slow run shows progress on a terminal's stderr, and wipes it", () => {
  const { stdout, stderr } = runWith({ isTTY: true, step: 2000 });
  const lines = stderr.split('\r\x1b[K').slice(1);
  expect([lines[0], ...lines.slice(-2)]).toEqual(['Checking 2 files: 25%', 'Checking 2 files: 100%', '']);
  expect(JSON.parse(stdout)).toHaveLength(2);
});

test.each([
  ['a quick run', { isTTY: true, step: 0 }],
  ['a pipe', { isTTY: false, step: 2000 }],
  ['a dumb terminal', { isTTY: true, step: 2000, TERM: 'dumb' }],
])('%s gets none', (_, setting) => {
  expect(runWith(setting)).toMatchObject({ status: 1, stderr: '' });
});
