import path from 'node:path';
import { type Layout, layoutOf } from '../model/project/layout.js';
import { readText } from './config/json.js';
import { Landmarks } from './config/landmarks.js';
import type { FileResult } from './finding.js';

/** What a project is made of, and the tools around it. */
export interface Survey extends Pick<Layout, 'workspace' | 'libraries'> {
  /** The settings of a monorepo tool, which needs no workspace of a package manager. */
  monorepoFile?: string;
  /** `file` is missing if ESLint is only a dependency. */
  eslint?: { file?: string; isLegacy: boolean; hasPlugin: boolean; usesRequire?: boolean };
  /** What starts an installed command. */
  runner: string;
  ci: { github: boolean; gitlab: boolean };
}

const FLAT = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const LEGACY = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((extension) => `.eslintrc${extension}`);
const RUNNERS: Record<string, string> = {
  'package-lock.json': 'npx',
  'pnpm-lock.yaml': 'pnpm exec',
  'yarn.lock': 'yarn',
  'bun.lock': 'bunx',
  'bun.lockb': 'bunx',
};

function eslintIn(file: string): Survey['eslint'] {
  let text = '';
  try {
    text = readText(file);
  } catch {
    // ESLint will say why.
  }
  return {
    file,
    isLegacy: LEGACY.includes(path.basename(file)),
    hasPlugin: /['"\s:](eslint-plugin-)?attrlint['"/]|- attrlint$/m.test(text),
    usesRequire: /\bmodule\.exports\b/.test(text),
  };
}

/** `results` have the decorators in use, which also show the libraries that no preset describes. */
export function survey(home: string, results: FileResult[]): Survey {
  const landmarks = new Landmarks();
  const nearest = (...names: string[]): string | undefined =>
    landmarks.upwards((folder) => {
      const name = names.find((one) => landmarks.has(folder, one));
      return name && path.join(folder, name);
    })(home);
  const { workspace, dependencies, libraries, manifest } = layoutOf(home);
  const origins = results.flatMap(({ uses = [] }) => uses.map(({ origin }) => origin));
  const used = origins.filter((origin) => origin && !path.isAbsolute(origin));

  let eslint: Survey['eslint'];
  const file = nearest(...FLAT) ?? nearest(...LEGACY);
  if (file) eslint = eslintIn(file);
  else if (manifest.eslintConfig) {
    const isThere = JSON.stringify(manifest.eslintConfig).includes('attrlint');
    eslint = { file: nearest('package.json'), isLegacy: true, hasPlugin: isThere };
  } else if (dependencies.has('eslint')) eslint = { isLegacy: false, hasPlugin: false };

  return {
    workspace,
    monorepoFile: nearest('nx.json', 'lerna.json', 'rush.json'),
    libraries: [...new Set([...libraries, ...used])].sort(),
    eslint,
    runner: RUNNERS[path.basename(nearest(...Object.keys(RUNNERS)) ?? '')] ?? 'npx',
    ci: { github: nearest('.github/workflows') !== undefined, gitlab: nearest('.gitlab-ci.yml') !== undefined },
  };
}
