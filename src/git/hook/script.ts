import path from 'node:path';
import { WORD, quote, unquote } from './shell.js';

/** A folder that attrlint's own hook checks. */
export interface Check {
  folder: string;
  /** The project's attrlint, from that folder. */
  installed: string;
  /** It serves a global install, and a work tree without node_modules. */
  fallback: string;
}

const HEADER = `#!/bin/sh
# Written by "attrlint hook install". "attrlint hook uninstall" removes it.
`;

const VERSION_1 = `${HEADER}installed=
fallback=
if [ -x "$installed" ]; then exec "$installed" --staged; fi
if [ -f "$fallback" ]; then exec node "$fallback" --staged; fi
echo "attrlint is not installed. Install it, or delete $0." >&2
exit 1
`;

export function scriptOf(checks: Check[]): string {
  const calls = checks.map(
    ({ folder, installed, fallback }) => `check ${[folder, installed, fallback].map(quote).join(' ')} || status=1\n`,
  );
  return `${HEADER}check() (
  if [ "$1" != . ] && git --literal-pathspecs diff --cached --quiet -- "$1"; then exit 0; fi
  cd "./$1" 2>/dev/null || exit 0
  if [ -x "$2" ]; then exec "$2" --staged .; fi
  if [ -f "$3" ]; then exec node "$3" --staged .; fi
  echo "attrlint is not installed in $PWD. Install it, or delete $0." >&2
  exit 1
)
status=0
${calls.join('')}[ $status = 0 ] || exit 1
`;
}

/** Returns nothing for someone else's hook. One of ours that someone has added to is theirs. */
export function checksIn(script: string): Check[] | undefined {
  const text = script.replaceAll('\r\n', '\n');
  const calls = text.matchAll(new RegExp(`^check (${WORD}) (${WORD}) (${WORD}) `, 'gm'));
  const checks = [...calls].map((call) => {
    const [, folder = '', installed = '', fallback = ''] = call.map(unquote);
    return { folder, installed, fallback };
  });
  if (text === scriptOf(checks)) return checks;

  const setting = /(?<=^(?:installed|fallback)=)'.*'$/gm;
  if (text.replace(setting, '') !== VERSION_1) return undefined;
  // That script named no folder. Where attrlint was installed is the one sign of who had adopted it.
  const [installed = '', fallback = ''] = text.match(setting)?.map(unquote) ?? [];
  const folder = path.posix.join(installed, '../../..');
  return folder === '.' ? [] : [{ folder, installed: path.posix.relative(folder, installed), fallback }];
}
