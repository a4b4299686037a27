import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeTogether } from '../../src/files/write.js';
import { folder } from '../cli/support.js';

const change = (filePath) => ({ filePath, before: Buffer.from('old'), after: Buffer.from('new') });

test('keeps the mode and a symbolic link', () => {
  const { at, read } = folder({ 'real.ts': 'old' });
  fs.chmodSync(at('real.ts'), 0o775);
  fs.symlinkSync('real.ts', at('link.ts'));
  writeTogether([change(at('link.ts'))]);
  expect(read('real.ts')).toBe('new');
  expect(fs.readlinkSync(at('link.ts'))).toBe('real.ts');
  expect(fs.statSync(at('real.ts')).mode & 0o777).toBe(0o775);
});

test('writes none of the files if one changed since it was read', () => {
  const { root, at, read } = folder({ 'a.ts': 'old', 'b.ts': 'edited' });
  expect(() => writeTogether([change(at('a.ts')), change(at('b.ts'))])).toThrow('changed');
  expect([read('a.ts'), read('b.ts')]).toEqual(['old', 'edited']);
  expect(fs.readdirSync(root)).toEqual(['a.ts', 'b.ts']);
});

test('takes back the first file if the second cannot be replaced', () => {
  const { root, at, read } = folder({ 'a.ts': 'old', 'b.ts': 'old' });
  const rename = fs.renameSync;
  const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (to === at('b.ts')) throw new Error('busy');
    rename(from, to);
  });
  onTestFinished(() => spy.mockRestore());
  expect(() => writeTogether([change(at('a.ts')), change(at('b.ts'))])).toThrow('busy');
  expect([read('a.ts'), read('b.ts')]).toEqual(['old', 'old']);
  expect(fs.readdirSync(root)).toEqual(['a.ts', 'b.ts']);
});
