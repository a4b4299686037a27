import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The place of a file that ships with attrlint. This module runs from dist/src/cli. */
export function shippedPath(name: string): string {
  return fileURLToPath(new URL(`../../../${name}`, import.meta.url));
}

export function readShipped(name: string): string {
  return readFileSync(shippedPath(name), 'utf8');
}

export function version(): string {
  return (JSON.parse(readShipped('package.json')) as { version: string }).version;
}
