import { readFileSync } from 'node:fs';

/** Reads a file that ships with attrlint. This module runs from dist/src/cli. */
export function readShipped(name: string): string {
  return readFileSync(new URL(`../../../${name}`, import.meta.url), 'utf8');
}

export function version(): string {
  return (JSON.parse(readShipped('package.json')) as { version: string }).version;
}
