import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadCompiler, ts } from '../../src/syntax/compiler.js';
import { CASES, filesOf, isStandard, SHARED, VERSIONS } from '../cases.js';
import { tsconfig } from '../rules/support.js';
import { AWKWARD, FILLER, JSX } from '../syntax/awkward.js';
import { expectSameWithoutShortCuts } from './support.js';

beforeAll(() => loadCompiler({}));

const SEED = Number(process.env.SEED ?? 13);
const foldersIn = (folder) =>
  fs.readdirSync(folder).filter((name) => fs.statSync(path.join(folder, name)).isDirectory());
const isOwnSource = (name) => /(?<!\.d)\.tsx?$/.test(name) && !name.includes('node_modules');
const treeOf = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

/** Lengthens each function's body with statements that do nothing. */
function pad(name, text, pick) {
  const ends = [];
  const visit = (node) => {
    ts.forEachChild(node, visit);
    if (ts.isBlock(node) && ts.isFunctionLike(node.parent)) ends.push(node.end - 1);
  };
  visit(treeOf(name, text));
  const statements = name.endsWith('x') ? [...AWKWARD, ...JSX] : AWKWARD;
  return ends.reduceRight((all, end) => `${all.slice(0, end)};${FILLER}${pick(statements)}\n${all.slice(end)}`, text);
}

/** Moves some declarations to files of their own, which import what they name from the file that they leave. */
function scatter(name, text, pick) {
  const { statements } = treeOf(name, text);
  const namesOf = (node) => (node.declarationList?.declarations ?? [node]).flatMap((at) => at.name?.text ?? []);
  const declared = statements.filter(
    (node) => namesOf(node).length === 1 && !/^(export default|declare) /.test(node.getText()),
  );
  const single = declared.filter(
    (node) => declared.filter((other) => namesOf(other)[0] === namesOf(node)[0]).length === 1,
  );
  const moved = single.filter(() => pick([true, true, false]));
  const stem = name.replace(/\.tsx?$/, '');
  const homeOf = (node) => (moved.includes(node) ? `${stem}.part${moved.indexOf(node)}` : stem);
  const link = (node) => `{ ${namesOf(node)} } from './${path.basename(homeOf(node))}';\n`;
  const exported = (node) => (/(^|\s)export\s/.test(node.getText()) ? '' : `\nexport { ${namesOf(node)} };`);
  const imports = statements.filter(ts.isImportDeclaration);
  const mentions = (node, words) => words.some((word) => node.getText().includes(word));
  const files = {};
  for (const node of moved) {
    const needed = imports.filter(({ importClause }) => mentions(node, importClause?.getText().match(/\w{3,}/g) ?? []));
    const others = single.filter((other) => other !== node && mentions(node, namesOf(other)));
    const head = [...needed.map((at) => `${at.getText()}\n`), ...others.map((other) => `import ${link(other)}`)];
    files[homeOf(node) + path.extname(name)] = head.join('') + node.getFullText() + exported(node);
  }
  const rest = statements.map((node) =>
    moved.includes(node)
      ? `\nimport ${link(node)}export ${link(node)}`
      : node.getFullText() + (single.includes(node) ? exported(node) : ''),
  );
  return { ...files, [name]: rest.join('') };
}

const MUTATIONS = {
  'as they are': (name, text) => ({ [name]: text }),
  padded: (name, text, pick) => ({ [name]: pad(name, text, pick) }),
  scattered: scatter,
};

/** The cases of a rule as projects. Those of one file and one dialect share one, so that decorators repeat. */
function projectsIn(suite, rule) {
  const folder = path.join(CASES, suite, rule);
  const groups = new Map();
  for (const name of fs.readdirSync(folder)) {
    const standard = isStandard(name);
    const key = SHARED.includes(suite) ? standard : name;
    const files = {
      'tsconfig.json': tsconfig({ standard }),
      ...VERSIONS,
      ...groups.get(key),
      ...filesOf(folder, name),
    };
    if ('jsconfig.json' in files) delete files['tsconfig.json'];
    groups.set(key, files);
  }
  return [...groups.values()];
}

describe.each(Object.keys(MUTATIONS))('no short cut changes a finding in the cases, %s', (mutation) => {
  test.each(foldersIn(CASES))('%s', (suite) => {
    const numbers = fc.sample(fc.nat(), { seed: SEED, numRuns: 997, unbiased: true });
    let turn = 0;
    const pick = (list) => list[numbers[turn++ % numbers.length] % list.length];
    const projects = foldersIn(path.join(CASES, suite)).flatMap((rule) => projectsIn(suite, rule));
    const findings = projects.flatMap((files) => {
      const changed = Object.keys(files)
        .filter(isOwnSource)
        .map((name) => MUTATIONS[mutation](name, files[name], pick));
      return expectSameWithoutShortCuts(Object.assign({}, files, ...changed));
    });
    expect(findings.length).toBeGreaterThan(0);
  });
});
