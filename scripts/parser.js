// Cuts what the analysis calls out of ts-morph's compiler: a tenth of its 9 MB, which loads in a fifth of the time.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';

const require = createRequire(import.meta.url);
const COMPILER = createRequire(require.resolve('ts-morph')).resolve('@ts-morph/common/dist/typescript.js');

/** Nodes get their methods from the allocator of the services. What only the checker allocates is left out. */
const SET_UP = 'setObjectAllocator(getServicesObjectAllocator());';
const UNUSED = new Set(['SymbolObject', 'TypeObject', 'SignatureObject']);

/** By name, the statements that declare or fill it. Others, such as the registration of refactorings, are dropped. */
function declarationsIn(source) {
  const byName = new Map();
  for (const statement of source.statements[1].expression.expression.expression.body.statements) {
    const variables = statement.declarationList?.declarations.flatMap((each) => each.name.elements ?? [each]);
    const filled = /\}\)\((\w+) \|\| \(\1 = \{\}\)\);$|^__export\((\w+)/.exec(statement.getText(source))?.slice(1);
    const names = (statement.name ? [statement] : variables)?.map(({ name }) => name.text) ?? filled ?? [];
    for (const name of names) byName.set(name, [...(byName.get(name) ?? []), statement]);
  }
  return byName;
}

function cut(text, exported) {
  const ts = require(COMPILER);
  const source = ts.createSourceFile(COMPILER, text, ts.ScriptTarget.Latest);
  const byName = declarationsIn(source);
  const needed = new Set([...exported, ...SET_UP.match(/\w+/g)]);
  const kept = new Set();
  const visit = (node, parent) => {
    if (!ts.isIdentifier(node)) ts.forEachChild(node, (child) => visit(child, node));
    else if ((parent.name !== node || ts.isShorthandPropertyAssignment(parent)) && !UNUSED.has(node.text))
      needed.add(node.text);
  };
  for (const name of needed) {
    for (const statement of byName.get(name) ?? []) if (kept.size < kept.add(statement).size) visit(statement);
  }
  const code = [...kept].sort((a, b) => a.pos - b.pos).map((statement) => statement.getText(source));
  const messages = new Set(code.join().match(/(?<=\bDiagnostics\.)\w+/g));
  const [table] = byName.get('Diagnostics');
  const entries = table.declarationList.declarations[0].initializer.properties.filter(({ name }) =>
    messages.has(name.text),
  );
  code[code.indexOf(table.getText(source))] = `var Diagnostics = { ${entries.map((entry) => entry.getText(source))} };`;
  // The search above goes by names alone. esbuild knows scopes, and drops what a namesake has kept.
  const options = {
    format: 'cjs',
    treeShaking: true,
    minifyWhitespace: true,
    legalComments: 'none',
    banner: '"use strict";',
  };
  return transformSync([...code, SET_UP, `export { ${exported} };`].join('\n'), options).code;
}

/** The text of the parser that some code needs. `earlier` is kept if it was cut from the same inputs. */
export function parserFor(code, earlier = '') {
  const text = fs.readFileSync(COMPILER, 'utf8');
  const destructured = code.match(/\{[^{}]*\}(?= = ts\d*;)/g)?.flatMap((pattern) => pattern.match(/\w+/g)) ?? [];
  const exported = [...new Set([...code.match(/(?<=\bts\d*\.)\w+/g), ...destructured, 'version'])]
    .filter((name) => text.includes(`\n  ${name}: () => ${name},`))
    .sort();
  const stamp = `// Changed by attrlint: this is TypeScript without the code that it does not call. ${hash('sha1', [text, exported, fs.readFileSync(import.meta.filename)].join())}\n`;
  const licence = text.slice(0, text.indexOf('*/') + 3);
  return earlier.startsWith(stamp) ? earlier : stamp + licence + cut(text, exported);
}
