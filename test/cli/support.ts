import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../../bin/attrlint.js', import.meta.url));

/** One `valid-call` error, on line 2, with a safe fix. */
export const uncalled = (name = 'Service') =>
  `import { Injectable } from '@nestjs/common';\n@Injectable\nexport class ${name} {}\n`;
export const clean = (name = 'Service') => uncalled(name).replace('@Injectable', '@Injectable()');

export const TSCONFIG = '{ "compilerOptions": { "experimentalDecorators": true } }';

/** A temporary folder with these files, removed after the test. */
export function folder(files = {}) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-')));
  onTestFinished(() => fs.rmSync(home, { recursive: true, force: true }));
  const root = path.join(home, 'project');
  fs.mkdirSync(root);
  // Neither the developer's git settings nor a hook that runs these tests may reach in.
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_|_COLOR$/.test(name));
  const env = { ...Object.fromEntries(inherited), HOME: home, XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home };
  const at = (...names) => path.join(root, ...names);
  const write = (more) => {
    for (const [name, content] of Object.entries(more)) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      const isData = typeof content === 'string' || content instanceof Uint8Array;
      fs.writeFileSync(at(name), isData ? content : JSON.stringify(content));
    }
  };
  const run = (args = [], { cwd = '.', ...more } = {}) =>
    spawnSync(process.execPath, [BIN, ...args], { cwd: at(cwd), env: { ...env, ...more }, encoding: 'utf8' });
  /** `file:line rule` for each finding. */
  const findings = (args = [], options = {}) => {
    const { stdout, stderr, status } = run([...args, '--format', 'json'], options);
    if (status === 2) throw new Error(stderr);
    return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId }) => `${path.relative(root, filePath)}:${line} ${ruleId}`),
    );
  };
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd: root,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  write(files);
  return { root, env, at, write, read: (name) => fs.readFileSync(at(name), 'utf8'), run, findings, git };
}

export function project(files = {}) {
  return folder({ 'package.json': { private: true }, 'tsconfig.json': TSCONFIG, ...files });
}
