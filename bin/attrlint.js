#!/usr/bin/env node
const command = new URL('../dist/bundle/cli.js', import.meta.url);

const { main } = await import(command).catch((error) => {
  if (process.getBuiltinModule('node:fs').existsSync(command)) throw error;
  process.stderr.write(
    'attrlint: This copy is not built. Install it from a tarball, or from git without --ignore-scripts. In a clone, run npm ci.\n',
  );
  process.exit(2);
});

process.exitCode = await main(process.argv.slice(2));
