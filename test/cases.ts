import fs from 'node:fs';
import path from 'node:path';
import { installed } from './rules/support.js';

export const CASES = path.join(import.meta.dirname, 'cases');

/** Where a library's behaviour changed between versions, the one that the cases were run against. */
export const VERSIONS = installed({
  '@angular/core': '21.2.28',
  '@nestjs/event-emitter': '3.1.0',
  '@nestjs/swagger': '11.4.8',
  inversify: '7.11.0',
  lit: '3.3.3',
  mobx: '6.16.1',
  'type-graphql': '2.0.0-rc.2',
});

export const isStandard = (name) => name.endsWith('.standard.ts');

export const SHARED = ['attributes', 'idioms', 'libraries'];

/** The files of a case, which is a file or a folder, by their names in a project. */
export function filesOf(folder, name) {
  const place = path.join(folder, name);
  if (fs.statSync(place).isFile()) return { [name]: fs.readFileSync(place, 'utf8') };
  const files = fs
    .readdirSync(place, { recursive: true })
    .filter((file) => fs.statSync(path.join(place, file)).isFile());
  return Object.fromEntries(
    files.map((file) => [
      file.replaceAll(path.sep, '/').replace(/^installed\//, 'node_modules/'),
      fs.readFileSync(path.join(place, file), 'utf8'),
    ]),
  );
}
