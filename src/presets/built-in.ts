import type { Preset } from './format.js';
import { presets } from './index.js';

/** The command's bundle replaces this file with one that builds the presets on first need. A cached run has none. */
export function builtInPresets(): Preset {
  return presets;
}
