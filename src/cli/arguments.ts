import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { UsageError } from '../engine/config/errors.js';
import { didYouMean, misspelt, suggesting } from '../engine/config/suggestions.js';

export const FLAGS = {
  config: { type: 'string', short: 'c' },
  rule: { type: 'string', multiple: true },
  staged: { type: 'boolean' },
  watch: { type: 'boolean', short: 'w' },
  'stdin-filename': { type: 'string' },
  fix: { type: 'boolean' },
  unsafe: { type: 'boolean' },
  diff: { type: 'boolean' },
  format: { type: 'string', short: 'f' },
  'output-file': { type: 'string', short: 'o' },
  statistics: { type: 'boolean' },
  quiet: { type: 'boolean' },
  'max-warnings': { type: 'string' },
  'exit-zero': { type: 'boolean' },
  'report-unused-disables': { type: 'boolean' },
  'update-baseline': { type: 'boolean' },
  'prune-baseline': { type: 'boolean' },
  'no-baseline': { type: 'boolean' },
  'no-cache': { type: 'boolean' },
  'cache-location': { type: 'string' },
  routes: { type: 'boolean' },
  yes: { type: 'boolean', short: 'y' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type FlagName = keyof typeof FLAGS;
export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

/** The flags that each command takes. With no command, attrlint checks, and takes all but `--routes` and `--yes`. */
const COMMANDS = {
  list: ['routes', 'config', 'format', 'output-file', 'no-cache', 'cache-location'],
  explain: [],
  hook: [],
  init: ['yes', 'no-cache'],
} satisfies Record<string, FlagName[]>;

const CLASHES: [FlagName, FlagName, string][] = [
  ['staged', 'fix', '--staged never changes the index or the work tree'],
  ['staged', 'diff', 'fixes are made for the work tree'],
  ['staged', 'update-baseline', 'a baseline records the work tree'],
  ['watch', 'staged', 'only the work tree is watched'],
  ['watch', 'stdin-filename', 'standard input is read once'],
  ['watch', 'fix', 'files would change while you edit them'],
  ['watch', 'diff', 'a diff is for one moment'],
  ['watch', 'update-baseline', 'each new finding would be recorded instead of shown'],
  ['stdin-filename', 'staged', 'one checks standard input and the other the index'],
  ['stdin-filename', 'update-baseline', 'a baseline records the work tree'],
  ['statistics', 'diff', '--diff prints a diff instead of findings'],
  ['diff', 'update-baseline', '--diff writes nothing'],
  ['diff', 'format', '--diff prints a diff instead of findings'],
  ['update-baseline', 'no-baseline', 'one writes the baseline and the other ignores it'],
  ['prune-baseline', 'update-baseline', 'one accepts new findings and the other does not'],
  ['prune-baseline', 'no-baseline', 'one writes the baseline and the other ignores it'],
  ['prune-baseline', 'staged', 'a baseline records the work tree'],
  ['prune-baseline', 'stdin-filename', 'a baseline records the work tree'],
  ['prune-baseline', 'watch', 'an unfinished edit would cost entries'],
  ['prune-baseline', 'diff', '--diff writes nothing'],
];

/** Commands that other tools have, and what does their job here. */
const OTHER_COMMANDS = new Map([
  ['install', 'hook install'],
  ['uninstall', 'hook uninstall'],
  ['routes', 'list --routes'],
  ['ls', 'list'],
  ['rule', 'explain'],
  ['rules', 'explain'],
  ['setup', 'init'],
  ['baseline', '--update-baseline'],
  ...['fix', 'watch', 'staged', 'help', 'version'].map((name) => [name, `--${name}`] as const),
]);

function adviceOnCommand(word: string): string {
  if (['check', 'lint', 'run'].includes(word)) return ' To check, run attrlint with no command.';
  return suggesting(OTHER_COMMANDS.get(word) ?? misspelt(word, Object.keys(COMMANDS)));
}

export interface Call {
  command: keyof typeof COMMANDS | 'check';
  operands: string[];
  flags: Flags;
}

export function parseCall(args: string[]): Call {
  // Not strict, since Node's own messages name no alternative.
  const { values, positionals, tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  const first = tokens.find(({ kind }) => kind !== 'option');
  const isCommand = first?.kind === 'positional' && Object.hasOwn(COMMANDS, first.value);
  const command = isCommand ? (first.value as keyof typeof COMMANDS) : 'check';
  if (first?.kind === 'positional' && !isCommand && /^\w+$/.test(first.value) && !existsSync(first.value)) {
    const advice = adviceOnCommand(first.value);
    if (advice) throw new UsageError(`"${first.value}" is neither a path nor a command.${advice}`);
  }
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(FLAGS, name)) {
      const typed = args[token.index]?.replace(/=.*/s, '') ?? rawName;
      const known = Object.keys(FLAGS).map((flag) => `--${flag}`);
      throw new UsageError(
        `Unknown flag "${typed}".${didYouMean(typed, known) || ' attrlint --help lists the flags.'}`,
      );
    }
    if (FLAGS[name as FlagName].type === 'boolean') {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    } else if (!value || (!token.inlineValue && /^-\D/.test(value))) {
      throw new UsageError(`${rawName} needs a value.`);
    }
    if (command !== 'check' && !['help', 'version', ...COMMANDS[command]].includes(name)) {
      throw new UsageError(`"attrlint ${command}" does not take ${rawName}.`);
    }
  }
  const flags = values as Flags;
  for (const [one, other, reason] of CLASHES) {
    if (flags[one] && flags[other]) throw new UsageError(`--${one} cannot be used with --${other}: ${reason}.`);
  }
  if (flags.routes && command === 'check') throw new UsageError('--routes belongs to "attrlint list".');
  if (flags.statistics && ['sarif', 'github', 'gitlab'].includes(flags.format ?? '')) {
    throw new UsageError(`--statistics cannot be used with --format ${flags.format}: it has pretty, compact and json.`);
  }
  if (command === 'check' && flags['stdin-filename'] === undefined && positionals.includes('-') && !existsSync('-')) {
    throw new UsageError('To check standard input, say which file it is with --stdin-filename PATH.');
  }
  if (flags.yes && command === 'check') throw new UsageError('--yes belongs to "attrlint init".');
  if (flags.unsafe && !flags.fix && !flags.diff) throw new UsageError('--unsafe needs --fix or --diff.');
  return { command, operands: positionals.slice(isCommand ? 1 : 0), flags };
}

export function chooseFormat<Name extends string>(flags: Flags, names: [Name, ...Name[]]): Name {
  const { format = names[0] } = flags;
  if (names.includes(format as Name)) return format as Name;
  throw new UsageError(`Unknown format "${format}".${didYouMean(format, names)} The formats are ${names.join(', ')}.`);
}

export function severitiesOf(flags: Flags): Record<string, string> {
  const entries = (flags.rule ?? []).map((setting) => {
    const [, name, severity] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (!name) throw new UsageError(`--rule takes NAME=off, NAME=warn or NAME=error, not "${setting}".`);
    return [name, severity];
  });
  return Object.fromEntries(entries) as Record<string, string>;
}

export function maxWarningsOf({ 'max-warnings': limit = '-1' }: Flags): number {
  if (!/^(\d+|-1)$/.test(limit)) throw new UsageError(`--max-warnings takes a whole number, not "${limit}".`);
  return limit === '-1' ? Infinity : Number(limit);
}
