import { expect, test, vi } from 'vitest';
import { analyze } from '../../src/api.js';
import { main } from '../../src/cli/main.js';
import { Engine } from '../../src/engine/engine.js';
import { project, uncalled } from './support.js';

test('a crash names the rule and the file, exits 2, and hides no finding', async () => {
  const { root } = project({ 'a.ts': uncalled() });
  const { check } = Engine.prototype;
  vi.spyOn(Engine.prototype, 'check').mockImplementation(function (...args) {
    return check
      .apply(this, args)
      .map((result) => ({ ...result, crashes: [{ ruleId: 'flags-enum', message: 'bug' }] }));
  });
  const [stdout, stderr] = [process.stdout, process.stderr].map((to) => vi.spyOn(to, 'write').mockReturnValue(true));
  const status = await main([root, '--no-cache', '--exit-zero']);
  const [printed, told] = [stdout, stderr].map(({ mock }) => mock.calls.join(''));
  const rejection = await analyze({ cwd: root, cache: false }).catch((error) => error);
  vi.restoreAllMocks();
  expect(status).toBe(2);
  expect(printed).toContain('valid-call');
  expect(told).toMatch(/flags-enum failed on .*a\.ts/);
  expect(rejection).toMatchObject({ message: expect.stringContaining('flags-enum'), results: [{ errorCount: 1 }] });
});
