import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { packageName } from '../symbols/packages.js';
import type { External } from '../symbols/symbols.js';
import { assertion, isAssertion } from './builtins/assert.js';
import type { Reason } from './reasons.js';
import type { Run } from './run.js';
import { Unknown, type Value } from './values.js';

/** What npm accepts as a name. `@/x`, `~/x` and `#x` are aliases of a project. */
const PACKAGE = /^(@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*$/i;

/** Why an import, or one name of it, leads to no code. */
export function whyUnresolved(run: Run, specifier: string, from: string, name?: string): Reason {
  const { modules } = run.symbols;
  const place = run.node;
  if (isBuiltin(specifier)) return { kind: 'not-modelled', place, subject: `Node's module ${specifier}` };
  const isFound = modules.locate(specifier, from, 'types') !== undefined;
  if (isFound && name) return { kind: 'unresolved', place, subject: `${name} from '${specifier}'` };
  const owner = packageName(specifier);
  const isAbsent = !isFound && PACKAGE.test(owner) && !modules.packages.installed(owner, dirname(from));
  const home = modules.packages.around(dirname(from))?.folder;
  const isOwnFolder = (): boolean => home !== undefined && modules.disk.entry(join(home, owner)) === 'folder';
  if (isAbsent && !modules.isAlias(specifier, from) && !isOwnFolder() && !modules.workspaces.find(owner, dirname(from)))
    return { kind: 'not-installed', place, subject: owner };
  return { kind: 'unresolved', place, subject: `'${specifier}'` };
}

/** An export of which nothing is known but its name. */
export function unknownExport(run: Run, { module, name, from, specifier = module }: External): Unknown {
  const isDescribed = run.symbols.isDescribed({ module, name: name.split('.')[0] ?? '' });
  const reason: Reason = isDescribed
    ? { kind: 'no-code', place: run.node, subject: name }
    : whyUnresolved(run, specifier, from);
  return new Unknown(reason, null, `${module}#${name}`);
}

export function foreignValue(run: Run, external: External): Value {
  const { module, name } = external;
  return run.intern(`${module}#${name}`, () => {
    if (isAssertion(module, name)) return assertion(run);
    return run.host.foreign?.(run, external) ?? unknownExport(run, external);
  });
}
