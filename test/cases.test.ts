import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { CASES, filesOf, isStandard, SHARED, VERSIONS } from './cases.js';
import { check, expectFindings } from './rules/support.js';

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
