import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const inputs = fs.readFileSync(new URL('inputs.json', import.meta.url), 'utf8');
const { corpus, peers } = JSON.parse(inputs);

const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: 'utf8' }).trim();
const writeJson = (file, value) => fs.writeFileSync(file, JSON.stringify(value));

function tsconfig(experimentalDecorators) {
  const language = { target: 'es2022', module: 'preserve', jsx: 'preserve', experimentalDecorators };
  return { compilerOptions: { ...language, strict: true, noEmit: true, skipLibCheck: true, types: [] } };
}

function download({ package: spec, legacy }, project) {
  const folder = path.join(project, spec.replace(/^@/, '').replace(/[@/]/g, '-'));
  fs.mkdirSync(folder, { recursive: true });
  const tarball = run('npm', ['pack', '--ignore-scripts', '--silent', spec], folder);
  run('tar', ['xzf', tarball, '--strip-components=1', 'package/src', 'package/package.json'], folder);
  for (const entry of fs.readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    if (entry.isFile() && !/\.tsx?$/.test(file) && file !== path.join(folder, 'package.json')) fs.rmSync(file);
  }
  writeJson(path.join(folder, 'tsconfig.json'), tsconfig(legacy));
}

function commitAll(folder) {
  const author = ['-c', 'user.name=attrlint', '-c', 'user.email=attrlint@example.com'];
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    [...author, 'commit', '-qm', 'Add the sources'],
  ])
    run('git', args, folder);
}

/** A copy of any folder, as the benchmark edits and stages a file. Its packages are linked. */
export function prepareCopy(home, source) {
  const copy = path.join(home, 'folder');
  fs.rmSync(copy, { recursive: true, force: true });
  const filter = (from, to) => {
    if (path.basename(from) === 'node_modules') fs.symlinkSync(path.resolve(from), to, 'junction');
    return !['node_modules', '.git'].includes(path.basename(from));
  };
  fs.cpSync(source, copy, { recursive: true, filter });
  commitAll(copy);
  return copy;
}

/** Fills a folder with the corpus, ten copies of it, and the peers. What is there from the same inputs is kept. */
export function prepare(home) {
  const folders = Object.fromEntries(['corpus', 'tenfold', 'peers'].map((name) => [name, path.join(home, name)]));
  const stamp = path.join(home, 'inputs.json');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === inputs) return folders;
  for (const folder of Object.values(folders)) {
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    writeJson(path.join(folder, 'package.json'), {
      private: true,
      ...(folder === folders.peers && { dependencies: peers }),
    });
  }
  run('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--silent'], folders.peers);
  for (const entry of corpus) download(entry, folders.corpus);
  writeJson(path.join(folders.corpus, 'tsconfig.json'), tsconfig(true));
  for (let copy = 0; copy < 10; copy++)
    fs.cpSync(folders.corpus, path.join(folders.tenfold, `copy${copy}`), { recursive: true });
  commitAll(folders.corpus);
  fs.writeFileSync(stamp, inputs);
  return folders;
}
