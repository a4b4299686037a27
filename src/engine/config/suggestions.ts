import { misspelt, nearest } from '../../model/spelling.js';

export { misspelt };

/** What other tools call our keys, values, flags and formats. */
const SYNONYMS: Record<string, string> = {
  ignore: 'exclude excludes excluded ignored ignorePatterns ignorePaths ignoreFiles excludeFiles skip',
  extends: 'preset presets base inherit',
  files: 'include includes paths patterns',
  paths: 'files patterns include',
  targets: 'validOn',
  allowMultiple: 'repeatable',
  max: 'limit maximum',
  recommended: 'default',
  strict: 'all',
  off: '0 false none never ignore disable disabled allow',
  warn: '1 warning info',
  error: '2 true on err deny fatal',
  property: 'field prop',
  parameter: 'argument arg',
  method: 'function',
  pretty: 'stylish text full codeframe',
  compact: 'unix concise short',
  github: 'gha actions',
  gitlab: 'codeclimate codequality',
  table: 'pretty text',
  install: 'add enable',
  uninstall: 'remove rm delete disable',
  '--fix': '--write --apply --autofix',
  '--diff': '--dry-run --fix-dry-run',
  '--format': '--reporter --formatter --output-format',
  '--output-file': '--out --output --outfile',
  '--staged': '--cached',
  '--quiet': '--silent --errors-only -q',
  '--exit-zero': '--no-exit-code --no-fail',
  '--cache-location': '--cache-dir --cache-file',
  '--report-unused-disables': '--report-unused-disable-directives',
  '--update-baseline': '--suppress-all --generate-baseline --write-baseline --create-baseline',
  '--prune-baseline': '--prune-suppressions',
  '--stdin-filename': '--stdin-filepath --stdin-file-path',
  '--statistics': '--stats',
  '--yes': '--non-interactive --no-interactive --defaults',
  '--version': '-V',
};

/** A sentence to append, with its leading space. It is empty if there is no candidate. */
export function suggesting(meant: string | undefined): string {
  return meant === undefined ? '' : ` Did you mean "${meant}"?`;
}

/** Suggests a candidate that is near the word, or is known to mean the same. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const isSynonym = (candidate: string): boolean =>
    Object.hasOwn(SYNONYMS, candidate) && ` ${SYNONYMS[candidate]} `.toLowerCase().includes(` ${word.toLowerCase()} `);
  return suggesting(candidates.find(isSynonym) ?? nearest(word, candidates));
}
