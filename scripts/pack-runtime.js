// Packs the runtime that is in dist as attrlint-runtime, a package of its own with no dependencies.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const { version, license, type, engines, exports } = JSON.parse(
  fs.readFileSync(path.join(root, 'package.json'), 'utf8'),
);
const entry = exports['./runtime'];

const manifest = {
  name: 'attrlint-runtime',
  version,
  description: ".NET's attributes for TypeScript: attribute classes, their usage, and reflection.",
  keywords: ['attributes', 'decorators', 'metadata', 'reflection', 'attrlint'],
  license,
  type,
  engines,
  // Importing it defines Symbol.metadata.
  sideEffects: true,
  main: entry.require.default,
  module: entry.import.default,
  types: entry.require.types,
  exports: { '.': entry, './package.json': './package.json' },
};

const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-runtime-'));
try {
  for (const name of ['LICENSE', 'dist/cjs/package.json', 'dist/cjs/runtime', 'dist/esm/runtime']) {
    fs.cpSync(path.join(root, name), path.join(stage, name), { recursive: true });
  }
  // The other pages are not in this package, so links to them become text.
  const manual = fs.readFileSync(path.join(root, 'docs/runtime.md'), 'utf8');
  fs.writeFileSync(path.join(stage, 'README.md'), manual.replace(/\[([^\]]+)\]\([\w/.-]+\.md[^)]*\)/g, '$1'));
  fs.writeFileSync(path.join(stage, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  const destination = path.resolve(root, process.env.npm_config_pack_destination ?? '.');
  execSync('npm pack', {
    cwd: stage,
    env: { ...process.env, npm_config_pack_destination: destination },
    stdio: 'inherit',
  });
} finally {
  fs.rmSync(stage, { recursive: true });
}
