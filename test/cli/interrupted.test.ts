import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { project, uncalled } from './support.js';

const PRELOAD = fileURLToPath(new URL('faults.cjs', import.meta.url));
const FIX = ['--fix', '--unsafe', '--no-cache'];
const USER = "import { Mark } from '../a';\nexport let x: Mark;\n";
const SOURCES = {
  'a.ts': `import { Attribute, AttributeTargets, AttributeUsage } from 'attrlint/runtime';
@AttributeUsage(AttributeTargets.Class)
export class Mark extends Attribute {}
`,
  'one/b.ts': USER,
  'two/c.ts': USER,
};
const NAMES = Object.keys(SOURCES);
/** Just before the second of the three files is replaced. */
const MIDWAY = { call: 'rename', path: '\\.ts$', nth: 2 };
const KILL = { signal: 'SIGKILL' };

const faulty = (...faults) => ({ NODE_OPTIONS: `--require "${PRELOAD}"`, FAULTS: JSON.stringify(faults) });

function renaming() {
  const tree = project(SOURCES);
  return {
    ...tree,
    fix: (...faults) => tree.run(FIX, faulty(...faults)),
    renamed: () => NAMES.filter((name) => tree.read(name).includes('MarkAttribute')),
    litter: () => fs.readdirSync(tree.root, { recursive: true }).filter((name) => name.includes('.attrlint-')),
  };
}

/** A project in which a kill has left the file `done` renamed, and those in `pending` not. */
function torn() {
  const tree = renaming();
  expect(tree.fix({ ...MIDWAY, ...KILL }).signal).toBe('SIGKILL');
  const [done, ...more] = tree.renamed();
  expect([typeof done, more]).toEqual(['string', []]);
  return { ...tree, done, pending: NAMES.filter((name) => name !== done) };
}

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s ends the process once the fix is whole', (signal) => {
  const { fix, renamed, litter } = renaming();
  expect(fix({ ...MIDWAY, signal }).signal).toBe(signal);
  expect([renamed(), litter()]).toEqual([NAMES, []]);
});

test.each([
  ['the list', { call: 'writeFile', path: 'whole$' }, []],
  ['a new file', { call: 'link', nth: 2 }, []],
  ['the first rename', { ...MIDWAY, nth: 1 }, NAMES],
  ['the clearing up', { call: 'unlink', nth: 2 }, NAMES],
  ['the removal of the journal', { call: 'rmdir', nth: 2 }, NAMES],
])('a kill at %s leaves nothing after the next run', (_, moment, expected) => {
  const { fix, run, renamed, litter } = renaming();
  expect(fix({ ...moment, ...KILL }).signal).toBe('SIGKILL');
  expect(litter()).not.toEqual([]);
  run();
  expect([renamed(), litter()]).toEqual([expected, []]);
});

describe('after a kill', () => {
  test.each([
    [[], '.'],
    [['list'], '.'],
    [['--staged'], '.'],
    [['--quiet'], 'two'],
    [[], '..'],
    [['project/one/b.ts'], '..'],
  ])('attrlint %j in %s finishes the fix', (args, cwd) => {
    const { run, git, renamed, litter } = torn();
    git('init');
    expect(run(args, { cwd })).toMatchObject({
      status: 0,
      stderr: 'attrlint: Finished an interrupted fix of 3 files.\n',
    });
    expect([renamed(), litter()]).toEqual([NAMES, []]);
  });

  test('analyze finishes the fix', () => {
    const { root, env, renamed, litter } = torn();
    const script = `(await import('${new URL('../../dist/bundle/api.js', import.meta.url)}')).analyze()`;
    const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: root, env });
    expect(String(stderr)).toContain('Finished an interrupted fix');
    expect([renamed(), litter()]).toEqual([NAMES, []]);
  });

  test('an edit of a file that has the fix stays, and so does a new mode', () => {
    const { at, run, read, done, pending, renamed } = torn();
    fs.appendFileSync(at(done), '// mine\n');
    fs.chmodSync(at(pending[0]), 0o750);
    expect(run().stderr).toContain(`${done} is left as it is`);
    expect(read(done)).toContain('// mine');
    expect(fs.statSync(at(pending[0])).mode & 0o777).toBe(0o750);
    expect(renamed()).toEqual(NAMES);
  });

  test('an edit of a file that lacks the fix stays, and the fix is undone', () => {
    const { at, run, read, pending, renamed, litter } = torn();
    fs.appendFileSync(at(pending[1]), '// mine\n');
    expect(run().stderr).toContain(`Undid an interrupted fix of 3 files, because ${pending[1]} has changed`);
    expect(read(pending[1])).toBe(`${SOURCES[pending[1]]}// mine\n`);
    expect([renamed(), litter()]).toEqual([[], []]);
  });

  test('with edits on both sides, the file that keeps the fix is named', () => {
    const { at, run, done, pending, renamed, litter } = torn();
    for (const name of [done, pending[0]]) fs.appendFileSync(at(name), '// mine\n');
    expect(run().stderr).toContain(`${done} may still hold its part of the fix`);
    expect([renamed(), litter()]).toEqual([[done], []]);
  });

  test('a fix that was reverted by hand does not come back, nor does a deleted file', () => {
    const reverted = torn();
    reverted.write(SOURCES);
    reverted.run();
    expect([reverted.renamed(), reverted.litter()]).toEqual([[], []]);
    const { at, run, read, done, pending, litter } = torn();
    fs.rmSync(at(pending[1]));
    run();
    expect([fs.existsSync(at(pending[1])), read(done), litter()]).toEqual([false, SOURCES[done], []]);
  });

  test('a folder that has become read-only undoes the fix, and is cleared up later', () => {
    const { run, renamed, litter } = torn();
    const { stderr } = run([], faulty({ call: 'rename|unlink', path: 'two/', code: 'EACCES', onward: true }));
    expect(stderr).toMatch(/Undid .*two.c.ts cannot be written.*\n.*A temporary file cannot be removed/);
    run();
    expect([renamed(), litter()]).toEqual([[], []]);
  });

  test('a recovery that is killed is recovered', () => {
    const { run, renamed, litter } = torn();
    expect(run([], faulty({ ...MIDWAY, ...KILL })).signal).toBe('SIGKILL');
    run();
    expect([renamed(), litter()]).toEqual([NAMES, []]);
  });

  test('a copy of the journal, as a clone brings it, changes nothing', () => {
    const copy = renaming();
    fs.cpSync(torn().root, copy.root, { recursive: true });
    const before = [copy.renamed(), copy.litter()];
    expect(copy.run().stderr).toContain('.attrlint-journal is ignored');
    expect([copy.renamed(), copy.litter()]).toEqual(before);
  });

  test('a folder that now links out of the project is not written', () => {
    const { at, run, read } = torn();
    fs.renameSync(at('two'), at('../two'));
    fs.symlinkSync('../two', at('two'));
    const before = [read('two/c.ts'), fs.readdirSync(at('two'))];
    expect(run().stderr).toContain('is ignored');
    expect([read('two/c.ts'), fs.readdirSync(at('two'))]).toEqual(before);
  });

  test.each([
    ['the fix of one file', ['--fix'], '\\.ts$'],
    ['a baseline', ['--update-baseline'], 'baseline\\.json$'],
  ])('%s leaves no temporary file', (_, args, path) => {
    const { run, write, litter } = renaming();
    write({ 'one/d.ts': uncalled() });
    expect(run(args, faulty({ call: 'rename', path, ...KILL })).signal).toBe('SIGKILL');
    expect(run().stderr).toContain('Removed the temporary files');
    expect(litter()).toEqual([]);
  });
});

test('a link in the place of the journals is not followed', () => {
  const { at, write, run, renamed } = renaming();
  write({ '../outside/keep': '' });
  fs.symlinkSync('../outside', at('.attrlint-journal'));
  expect(run(FIX).stderr).toContain('.attrlint-journal is not a folder');
  expect([renamed(), fs.readdirSync(at('../outside'))]).toEqual([[], ['keep']]);
});

test.each([
  ['the journal', [{ call: 'writeFile', code: 'ENOSPC', onward: true }]],
  ['a new file', [{ call: 'writeFile', path: '^\\d+$', nth: 2, code: 'ENOSPC', onward: true }]],
  [
    'a rename',
    [
      { ...MIDWAY, code: 'ENOSPC' },
      { call: 'writeFile', path: '^\\d+$', nth: 4, code: 'ENOSPC', onward: true },
    ],
  ],
])('a disk that is full at %s changes nothing', (_, faults) => {
  const { fix, renamed, litter } = renaming();
  expect(fix(...faults).stderr).toContain('the disk is full');
  expect([renamed(), litter()]).toEqual([[], []]);
});

test('a fix that can go neither on nor back is kept until a run can end it', () => {
  const { fix, run, renamed, litter } = renaming();
  expect(fix({ ...MIDWAY, code: 'EROFS', onward: true }).stderr).toContain('the next run finishes or undoes the fix');
  expect(run([], faulty({ ...MIDWAY, nth: 1, code: 'EROFS', onward: true })).stderr).toContain('cannot be recovered');
  run();
  expect([renamed(), litter()]).toEqual([NAMES, []]);
});

test('a file system without hard links can go back too', () => {
  const { fix, renamed, litter } = renaming();
  expect(fix({ call: 'link', code: 'EPERM', onward: true }, { ...MIDWAY, code: 'EACCES' }).stderr).toContain('denied');
  expect([renamed(), litter()]).toEqual([[], []]);
});

test('an edit made between two renames stays', () => {
  const { at, fix, read, renamed, litter } = renaming();
  const { pending } = torn();
  expect(fix({ ...MIDWAY, nth: 1, write: [at(pending[1]), '// mine\n'] }).stderr).toContain('changed after');
  expect([read(pending[1]), renamed(), litter()]).toEqual(['// mine\n', [], []]);
});

test('a second run leaves the work of a live one alone', () => {
  const { fix, renamed, litter } = renaming();
  const { stderr, status } = fix({ ...MIDWAY, run: [] });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^attrlint: Another run may still be writing.*\n$/)]);
  expect([renamed(), litter()]).toEqual([NAMES, []]);
});
