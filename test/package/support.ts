import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

/** A file of a package of this suite, or else of the repository. */
export const tool = (name) =>
  [import.meta.dirname, REPOSITORY].map((folder) => path.join(folder, 'node_modules', name)).find(fs.existsSync);

// The settings of the npm that runs this suite, or of a git hook, are not a user's.
const OURS = /^GIT_|_COLOR$|^NODE_PATH$|^npm_config_(\w*prefix|ignore_scripts|foreground_scripts|loglevel)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name)));

export const runWith = (more, cwd, command, ...args) =>
  spawnSync(command, args, { cwd, env: { ...env, ...more }, encoding: 'utf8' });

export const run = (...command) => runWith({}, ...command);

export function succeed(cwd, command, ...args) {
  const { status, stdout, stderr } = run(cwd, command, ...args);
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Has one `valid-target` error, at src/orders.ts:3:3. */
const SOURCES = {
  'attrlint.config.json': { decorators: { library: { Table: { targets: ['class'] } } } },
  'src/table.ts': `import { Table } from 'library';\n@Table() export class Users {}\n`,
  'src/role.ts': `import { Attribute, AttributeTargets, AttributeUsage, attribute, isDefined } from 'attrlint/runtime';
@AttributeUsage(AttributeTargets.Class)
export class RoleAttribute extends Attribute {}
export const Role = attribute(RoleAttribute);
export const hasRole = (type: new () => object) => isDefined(RoleAttribute, type);
`,
  'src/orders.ts': `import { Role } from './role.js';\nexport class Orders {\n  @Role() list() {}\n}\n`,
};

/** A new project outside the checkout, into which npm installs `specs`. */
export function install(home, ...specs) {
  const root = fs.mkdtempSync(path.join(home, 'project-'));
  const at = (name) => path.join(root, name);
  const write = (files) => {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), typeof content === 'string' ? content : JSON.stringify(content));
    }
  };
  /** Stands in for installing a tool, whose version the lock file fixes. */
  const link = (name, source = name) => {
    const place = at(`node_modules/${name}`);
    fs.mkdirSync(path.dirname(place), { recursive: true });
    if (fs.existsSync(place)) fs.unlinkSync(place);
    fs.symlinkSync(tool(source), place, 'junction');
  };
  write({ 'package.json': { private: true }, ...SOURCES });
  succeed(root, 'npm', 'install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', ...specs);
  return { root, at, write, link, node: (...args) => run(root, process.execPath, ...args) };
}

/** `file:line:column rule` for each message of ESLint's JSON. */
export function findingsIn({ stdout, stderr }) {
  if (!stdout || stderr) throw new Error(stderr);
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, ruleId }) => `${path.basename(filePath)}:${line}:${column} ${ruleId}`),
  );
}
