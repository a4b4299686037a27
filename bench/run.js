// Times whole processes, interleaved, and compares attrlint with its peers. docs/performance.md has the method.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { prepare, prepareCopy } from './prepare.js';

const {
  values,
  positionals: [folder],
} = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '7' },
    only: { type: 'string', default: '' },
    tsconfig: { type: 'string', default: 'tsconfig.json' },
  },
});
const home = path.join(os.tmpdir(), 'attrlint-bench');
const { tenfold, peers, ...prepared } = prepare(home);
const corpus = folder ? prepareCopy(home, path.resolve(process.env.INIT_CWD ?? '.', folder)) : prepared.corpus;
const cacheHome = path.join(home, 'cache');
const node = (script, ...args) => [process.execPath, script, ...args];
const attrlint = (...args) => node(fileURLToPath(new URL('../bin/attrlint.js', import.meta.url)), ...args);
const peer = (script, ...args) => node(path.join(peers, 'node_modules', script), ...args);
const git = (...args) => execFileSync('git', args, { cwd: corpus, encoding: 'utf8' });

const decorated = git('grep', '-lE', '^\\s*@[A-Za-z]+', '--', '*.ts').split('\n');
const edited = decorated.find((file) => file.includes('controller')) ?? decorated[0];
function edit() {
  fs.appendFileSync(path.join(corpus, edited), `// ${process.hrtime.bigint()}\n`);
}

function eslint(withPlugin) {
  const file = path.join(peers, withPlugin ? 'with.config.mjs' : 'without.config.mjs');
  const plugin = `(await import(${JSON.stringify(import.meta.resolve('attrlint'))})).default.configs.recommended`;
  const base = `{ files: ['**/*.ts', '**/*.tsx'], languageOptions: { parser }, rules: { 'no-debugger': 'warn' } }`;
  fs.writeFileSync(
    file,
    `import parser from '@typescript-eslint/parser';\nexport default [${base}, ${withPlugin ? plugin : '{}'}];\n`,
  );
  return peer('eslint/bin/eslint.js', '--config', file, '--no-inline-config', '.');
}

const clearCache = () => fs.rmSync(cacheHome, { recursive: true, force: true });

/** `slow` runs take part in three rounds only. */
const runs = {
  tsc: {
    command: () =>
      peer(
        'typescript7/bin/tsc',
        '--noEmit',
        '--project',
        values.tsconfig,
        '--incremental',
        'false',
        '--composite',
        'false',
      ),
  },
  oxlint: { command: () => peer('oxlint/bin/oxlint') },
  cold: { command: () => attrlint('--no-cache'), peer: 'tsc', target: 0.8, megabytes: 300 },
  cached: { command: attrlint, warm: true, peer: 'oxlint', target: 0.9 },
  edited: { command: attrlint, warm: true, before: edit, peer: 'oxlint', target: 2 },
  staged: {
    command: () => attrlint('--staged'),
    warm: true,
    before: () => (edit(), git('add', edited)),
    peer: 'oxlint',
    target: 2,
  },
  eslint: { command: () => eslint(false), slow: true },
  'plugin, cold': { command: () => eslint(true), slow: true, before: clearCache, peer: 'eslint', target: 1.1 },
  'plugin, cached': { command: () => eslint(true), slow: true, warm: true, peer: 'eslint', target: 1.1 },
  tenfold: {
    command: () => attrlint('--no-cache'),
    cwd: tenfold,
    slow: true,
    peer: 'cold',
    target: 11,
    megabytes: 1000,
  },
};

// GNU time sees the memory of native children too.
const hasTime = spawnSync('/usr/bin/time', ['-f', '%M', 'true']).status === 0;

function measure(command, cwd = corpus) {
  const report = path.join(home, 'memory.txt');
  const [file, ...args] = hasTime ? ['/usr/bin/time', '-f', '%M', '-o', report, ...command] : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(file, args, {
    cwd,
    env: { ...process.env, XDG_CACHE_HOME: cacheHome },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  // tsc's exit code for type errors is 2, and without its dependencies the corpus has many.
  if (status === null || (status > 1 && stderr.length > 0)) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  return {
    seconds,
    megabytes: hasTime ? parseInt(fs.readFileSync(report, 'utf8').trim().split('\n').at(-1)) / 1024 : NaN,
  };
}

const chosen = Object.entries(runs).filter(
  ([name]) => new RegExp(values.only).test(name) && !(folder && name === 'tenfold'),
);

// At an error in its options tsc stops without checking, and its time would mean nothing.
if (folder && chosen.some(([name]) => name === 'tsc')) {
  const [file, ...args] = runs.tsc.command();
  const options = { cwd: corpus, encoding: 'utf8', maxBuffer: Infinity };
  const refusal = /^(.*\.json\(\d+,\d+\): )?error TS(2688|5\d{3}|6053|18003):.*/m.exec(
    spawnSync(file, [...args, '--pretty', 'false'], options).stdout,
  );
  if (refusal) {
    console.error(`tsc does not accept ${values.tsconfig}. Name another with --tsconfig.\n${refusal[0]}`);
    process.exit(2);
  }
}

const samples = new Map(chosen.map(([name]) => [name, []]));
for (let round = 0; round < Number(values.rounds); round++) {
  for (const [name, { command, cwd, warm, before, slow }] of chosen) {
    if (slow && round >= 3) continue;
    if (warm) measure(attrlint());
    before?.();
    samples.get(name).push(measure(command(), cwd));
    git('reset', '-q', '--hard');
  }
}

const median = (name) =>
  samples
    .get(name)
    ?.map(({ seconds }) => seconds)
    .sort((a, b) => a - b)[samples.get(name).length >> 1];
const rows = chosen.map(([name, run]) => {
  const megabytes = Math.max(...samples.get(name).map((sample) => sample.megabytes));
  const row = { seconds: Number(median(name).toFixed(2)), 'peak MB': Math.round(megabytes) };
  if (!median(run.peer)) return [name, row];
  const ratio = median(name) / median(run.peer);
  const met = ratio <= run.target && !(megabytes > run.megabytes);
  return [
    name,
    {
      ...row,
      ratio: `${ratio.toFixed(2)} x ${run.peer}`,
      target: `${run.target} x${run.megabytes ? `, ${run.megabytes} MB` : ''}`,
      met,
    },
  ];
});
console.log(`Node ${process.versions.node}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}`);
console.table(Object.fromEntries(rows));
