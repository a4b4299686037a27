import path from 'node:path';
import type { FileResult } from '../../engine/finding.js';
import type { Survey } from '../../engine/survey.js';
import { contains, relativeTo } from '../../files/paths.js';
import { quote } from '../../git/hook/shell.js';
import { aligned, count, printable } from '../../report/text.js';
import { nameOf } from '../run.js';
import { emit } from '../terminal.js';

const MOST_NAMES = 8;

export function say(...lines: string[]): void {
  emit(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function some(names: string[]): string {
  const more = names.length - MOST_NAMES;
  return more > 1 ? `${names.slice(0, MOST_NAMES).join(', ')} and ${more} more` : names.join(', ');
}

function workspaceOf({ workspace, monorepoFile }: Survey, home: string): string {
  if (!workspace) return monorepoFile ? `a monorepo, by ${nameOf(monorepoFile)}` : 'none';
  const size = count(workspace.members.length, 'package');
  if (!contains(home, workspace.folder)) return `${size} in ${workspace.folder}; run init there to set up all`;
  return [size, some(workspace.members.map(nameOf))].filter(Boolean).join(': ');
}

export function describe(found: Survey, home: string, hooks: string, files: number, results: FileResult[]): string[] {
  const { libraries, eslint } = found;
  const findings = results.flatMap((result) => result.findings);
  const errors = findings.filter(({ severity }) => severity === 2).length;
  const unconfigured = eslint ? 'a dependency, without a configuration' : 'none';
  return aligned([
    ['Project', home],
    ['Libraries', libraries.join(', ') || 'none with decorators'],
    ['Workspaces', workspaceOf(found, home)],
    ['ESLint', eslint?.file ? nameOf(eslint.file) : unconfigured],
    ['Hook manager', hooks],
    [
      'Findings',
      `${count(errors, 'error')} and ${count(findings.length - errors, 'warning')} in ${count(files, 'file')}`,
    ],
  ]);
}

export function eslintLines({ eslint }: Survey): string[] {
  const name = eslint?.file ? nameOf(eslint.file) : 'eslint.config.mjs';
  if (eslint?.hasPlugin) return [`ESLint has the plugin already, in ${name}.`];
  if (eslint?.isLegacy) {
    return [
      `For ESLint, install attrlint under the alias eslint-plugin-attrlint too, and add to ${name}:`,
      '  "extends": ["plugin:attrlint/legacy-recommended"]',
    ];
  }
  const isCommonJs = eslint?.usesRequire;
  return [
    `${eslint ? 'For ESLint' : 'If you take up ESLint'}, add to ${name}:`,
    isCommonJs ? "  const attrlint = require('attrlint');" : "  import attrlint from 'attrlint';",
    '  // In the exported list, after the entry that sets the TypeScript parser:',
    '  attrlint.configs.recommended,',
  ];
}

/** `top` is the repository's folder, where CI starts. */
export function ciLines({ runner, ci }: Survey, home: string, top = home): string[] {
  const enter = top === home ? '' : `cd ${quote(relativeTo(top, home))} && `;
  const command = `${enter}${runner} attrlint --format`;
  const github = ['For CI on GitHub Actions, add after the step that installs:', `  - run: ${command} github`];
  const gitlab = [
    'For CI on GitLab, add to a job that installs:',
    '  script:',
    `    - ${command} gitlab --output-file attrlint.json`,
    '  artifacts:',
    '    when: always',
    '    reports:',
    `      codequality: ${relativeTo(top, path.join(home, 'attrlint.json'))}`,
  ];
  return [...(ci.github || !ci.gitlab ? github : []), ...(ci.gitlab || !ci.github ? gitlab : [])];
}
