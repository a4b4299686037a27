import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { REPOSITORY, succeed } from './support.js';

export default function setup({ provide }) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-package-')));
  // One test leaves the superuser's rights behind.
  fs.chmodSync(home, 0o755);
  // The pre-commit framework, too, takes all that this prints for the tarball's name.
  const name = succeed(REPOSITORY, 'npm', 'pack', '--pack-destination', home).trim();
  const runtime = succeed(REPOSITORY, 'npm', 'run', '--silent', 'pack:runtime', `--pack-destination=${home}`).trim();
  provide('runtime', path.join(home, runtime));
  provide('home', home);
  provide('tarball', path.join(home, name));
  return () => fs.rmSync(home, { recursive: true, force: true });
}
