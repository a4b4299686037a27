import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'vitest';
import { check, expectFindings, installed } from './rules/support.js';

const CASES = path.join(import.meta.dirname, 'cases');

/** Where a library's behaviour changed between versions, the one that the cases were run against. */
const VERSIONS = installed({
  '@angular/core': '21.2.28',
  '@nestjs/event-emitter': '3.1.0',
  '@nestjs/swagger': '11.4.8',
  inversify: '7.11.0',
  lit: '3.3.3',
  mobx: '6.16.1',
  'type-graphql': '2.0.0-rc.2',
});

const isStandard = (name) => name.endsWith('.standard.ts');

describe.each(['attributes', 'idioms', 'libraries'])('%s', (suite) => {
  const rules = fs.readdirSync(path.join(CASES, suite), { withFileTypes: true }).filter((entry) => entry.isDirectory());

  describe.each(rules.map(({ name }) => name))('%s', (rule) => {
    const folder = path.join(CASES, suite, rule);
    const names = fs.readdirSync(folder);
    const read = (some) =>
      Object.fromEntries(some.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));
    const projects = new Map();

    it.each(names)('%s', (name) => {
      const standard = isStandard(name);
      // One case's reader must not answer for another's write.
      const project = rule === 'no-unread-metadata' ? [name] : names.filter((other) => isStandard(other) === standard);
      const [key] = project;
      if (!projects.has(key)) projects.set(key, check({ ...VERSIONS, ...read(project) }, { rules: [rule], standard }));
      expectFindings(projects.get(key), read([name]));
    });
  });
});
