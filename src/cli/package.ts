import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** The place of a file that ships with attrlint. */
export function shippedPath(name: string): string {
  return path.join(createRequire(import.meta.url).resolve('attrlint/package.json'), '..', name);
}

export function readShipped(name: string): string {
  return readFileSync(shippedPath(name), 'utf8');
}

export function version(): string {
  return (JSON.parse(readShipped('package.json')) as { version: string }).version;
}
