import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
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

const SHARED = ['attributes', 'idioms', 'libraries'];

/** The files of a case, which is a file or a folder, by their names in a project. */
function filesOf(folder, name) {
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

describe.each([...SHARED, 'homemade', 'projects', 'declarations', 'wiring'])('%s', (suite) => {
  const rules = fs.readdirSync(path.join(CASES, suite), { withFileTypes: true }).filter((entry) => entry.isDirectory());

  describe.each(rules.map(({ name }) => name))('%s', (rule) => {
    const folder = path.join(CASES, suite, rule);
    const names = fs.readdirSync(folder);
    const read = (some) => Object.assign({}, ...some.map((name) => filesOf(folder, name)));
    const projects = new Map();

    it.each(names)('%s', (name) => {
      const standard = isStandard(name);
      // One case's reader must not answer for another's write.
      const isShared = SHARED.includes(suite) && rule !== 'no-unread-metadata';
      const project = isShared ? names.filter((other) => isStandard(other) === standard) : [name];
      const [key] = project;
      const files = read([name]);
      const base = 'jsconfig.json' in files ? { ...VERSIONS, 'tsconfig.json': undefined } : VERSIONS;
      if (!projects.has(key)) projects.set(key, check({ ...base, ...read(project) }, { rules: [rule], standard }));
      const findings = projects.get(key);
      const isSpread =
        ['declarations', 'wiring'].includes(suite) && Object.values(files).some((text) => text.includes('// expect:'));
      if (isSpread) expect(new Set(findings.map(({ ruleId }) => ruleId))).toEqual(new Set([rule]));
      else expectFindings(findings, files);
    });
  });
});
