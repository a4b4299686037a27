import fs from 'node:fs';
import path from 'node:path';
import type { Overlay } from '../../files/overlay.js';
import { UsageError } from './errors.js';
import { parseJson, readText } from './json.js';
import { asWritten, nearPath } from './near-paths.js';
import { RULE_SETS, ruleSet } from './rule-settings.js';
import { didYouMean, suggesting } from './suggestions.js';
import { type ConfigFile, validate } from './validate.js';

/** One file's part in a configuration. Later layers win. */
export interface Layer {
  file: ConfigFile;
  /** Where it is written. */
  source: string;
  /** The folder that its paths start from. */
  base: string;
}

/** `--staged` reads no other settings from the index. */
const isJson = (name: string): boolean => /\.jsonc?$/.test(name);

function realPathOf(filePath: string): string {
  return fs.existsSync(filePath) ? fs.realpathSync(filePath) : filePath;
}

/** Reads configuration files, and those that they extend. */
export class ConfigReader {
  /** Every file that a configuration rests on, also one that turned out wrong or missing. */
  readonly files = new Set<string>();
  private readonly known = new Map<string, ConfigFile>();

  constructor(private readonly overlay?: Overlay) {}

  /** A file of settings, or a package.json that holds them. */
  read(filePath: string): ConfigFile {
    this.files.add(filePath);
    let file = this.known.get(filePath);
    file ??= path.basename(filePath) === 'package.json' ? this.readManifest(filePath) : undefined;
    file ??= validate(parseJson(filePath, readText(filePath, this.overlay)), filePath);
    this.known.set(filePath, file);
    return file;
  }

  readManifest(filePath: string, onOtherKey?: (key: string) => void): ConfigFile | undefined {
    let text: string;
    try {
      text = readText(filePath, this.overlay);
    } catch {
      return undefined;
    }
    // A broken package.json, as in a test's fixtures, is no concern of ours unless it may configure attrlint.
    const other = /"(?!attrlint")(attr-?[lL]int(?:rc|[-_.]?[cC]onfig)?)"\s*:\s*\{/.exec(text)?.[1];
    if (other) onOtherKey?.(other);
    if (!text.includes('"attrlint"')) return undefined;
    const settings = (parseJson(filePath, text) as { attrlint?: unknown } | null)?.attrlint;
    if (settings === undefined) return undefined;
    this.files.add(filePath);
    return validate(settings, filePath, 'attrlint');
  }

  /** What a layer extends, and then the layer itself. `chain` has the files that led to it. */
  expand(layer: Layer, chain: string[] = []): Layer[] {
    const trail = [...chain, layer.source];
    const bases = [layer.file.extends ?? []].flat().flatMap((entry) => {
      const set = RULE_SETS.find((name) => name === entry);
      if (set) return [{ ...layer, file: { rules: ruleSet(set) } }];
      const source = this.locate(entry, layer.source);
      if (trail.map(realPathOf).includes(realPathOf(source))) {
        const names = [...trail, source].map((file) => path.relative(path.dirname(trail[0] ?? ''), file));
        throw new UsageError(`${layer.source}: "extends" goes round in a cycle: ${names.join(' -> ')}.`);
      }
      return this.expand({ file: this.read(source), source, base: path.dirname(source) }, trail);
    });
    return [...bases, layer];
  }

  private locate(entry: string, from: string): string {
    const folder = path.dirname(from);
    const target = path.resolve(folder, entry.replaceAll('\\', '/'));
    this.files.add(target);
    const fail = (problem: string): never => {
      throw new UsageError(`${from} extends "${entry}", ${problem}`);
    };
    const data = this.overlay?.get(target);
    if (data === null) fail('which does not exist in the git index.');
    if (data === undefined && !fs.existsSync(target)) {
      const near = [nearPath(target, isJson), path.join(folder, 'node_modules', entry)].find(
        (file) => file !== undefined && file !== from && isJson(file) && fs.existsSync(file),
      );
      const set = isJson(entry) || entry.startsWith('.') ? '' : didYouMean(entry, RULE_SETS);
      fail(`but ${target} does not exist.${suggesting(near && asWritten(folder, near)) || set}`);
    }
    return isJson(target) ? target : fail('which is not a .json or .jsonc file.');
  }
}
