import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, onTestFinished } from 'vitest';
import { Disk } from '../../src/files/disk.js';
import { Tracker } from '../../src/files/tracker.js';
import { Project } from '../../src/model/project/project.js';
import { emittingDeclarations, possibleEmits } from '../../src/model/types/emitted.js';

const DECLARATIONS = `
  export class Box {}
  export abstract class Base {}
  export interface Shape { a: 1 }
  export interface Call { (): void }
  export interface SubCall extends Call { a: 1 }
  export enum Word { A = 'a', B = 'b' }
  export enum Count { A, B }
  export enum Mixed { A = 'a', B = 1 }
  export const Table = { a: 'x', b: 'y' } as const;
  export type Table = (typeof Table)[keyof typeof Table];
  export type Text = string;
  export type Side = 'l' | 'r';
  export type Maybe<T> = T | null;
  export type MaybeText = string | null;
  export type Wrapped = Maybe<number>;
  export type Boxed = Box;
  export type List = Box[];
  export type Lists = Box[] | string[];
  export type Handler = () => void;
  export type Part = Partial<Box>;
  export type Brand = string & { brand: 1 };
  export type Nothing = undefined;`;

const NAMES = [...new Set([...DECLARATIONS.matchAll(/(?:class|interface|enum|type) (\w+)/g)].map(([, name]) => name))];
const imports = (prefix) => NAMES.map((name) => `${name} as ${prefix}${name}`).join(', ');
const uses = (prefix) => NAMES.map((name) => prefix + name + (name === 'Maybe' ? '<string>' : ''));

const PLAIN = `string; number; boolean; bigint; symbol; null; undefined; void; never; any; unknown; object; 'a'; -1; 2n; true
  \`a\${string}\`; { a: 1 }; () => void; [1, 2]; keyof Box; Shape['a']; typeof Box; Word.A; Date; String; Object
  Map<1, 2>; Promise<Box>; Array<Box>; ReadonlyArray<Box>; Partial<Box>; Record<string, 1>; Readonly<Box>; T; S; A`;

const atom = fc.oneof(
  fc.constantFrom(...PLAIN.split(/;|\n/).map((text) => text.trim())),
  fc.constantFrom(...['', 'I', 'Only', 'Via', 'Star', 'all.'].flatMap(uses)),
);
const annotation = fc.oneof(
  { arbitrary: atom, weight: 4 },
  fc.tuple(atom, fc.constantFrom('|', '|', '&'), atom).map(([a, operator, b]) => `(${a}) ${operator} (${b})`),
  fc.tuple(atom, fc.constantFrom('null', 'undefined')).map(([a, b]) => `(${a}) | ${b}`),
  atom.map((type) => `readonly (${type})[]`),
);
const member = fc.tuple(annotation, fc.nat(9)).map(([type, form]) => (at) => {
  const forms = [
    `@mark m${at}(): ${type} { throw 0; }`,
    `m${at}(@mark a: ${type}, ...b: (${type})[]) {}`,
    `@mark async m${at}(a = 1) {}`,
    `@mark get m${at}(): ${type} { throw 0; }`,
  ];
  return forms[form] ?? `@mark m${at}?: ${type};`;
});

export function sources(seed, keep = (_member) => true) {
  const members = fc
    .sample(member, { seed, numRuns: 400 })
    .map((write, at) => write(at))
    .filter(keep);
  return {
    'types.ts': DECLARATIONS,
    'barrel.ts': `export type { ${imports('Via')} } from './types'; export * from './types';`,
    'main.ts': `import { ${imports('I')} } from './types';
      import type { ${imports('Only')} } from './types';
      import * as all from './types';
      import { ${NAMES.map((name) => `Via${name}`)}, ${imports('Star')} } from './barrel';
      ${DECLARATIONS}
      function mark(...args: any[]): any {}
      export class Subject<T, S extends string, A extends string[]> { ${members.join('\n')} }`,
  };
}

/** Runs compiled code, and returns the metadata by member and key. */
function execute(codeOf) {
  const [loaded, seen] = [{}, {}];
  const reflect = { metadata: (key, value) => (_target, name) => void ((seen[name] ??= {})[key] = value) };
  const load = (specifier) => {
    const name = path.basename(specifier);
    if (!loaded[name]) new Function('require', 'exports', 'Reflect', codeOf(name))(load, (loaded[name] = {}), reflect);
    return loaded[name];
  };
  load('main');
  return seen;
}

function emittedFor(node, seen) {
  if (ts.isParameter(node))
    return seen[node.parent.name.text]['design:paramtypes'][node.parent.parameters.indexOf(node)];
  return seen[node.name.text][ts.isMethodDeclaration(node) ? 'design:returntype' : 'design:type'];
}

/** Writes files into a temporary folder. */
export function write(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-'))).replaceAll(path.sep, '/');
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files))
    fs.writeFileSync(path.join(root, name), typeof text === 'string' ? text : JSON.stringify(text));
  return root;
}

/**
 * Asserts that the model allows what some compilers emit, and returns the share of declarations for which it allows
 * nothing else. A compiler gives a module's code by its name.
 */
export function compare(root, compilers) {
  const runs = compilers.map(execute);
  const tracker = new Tracker();
  const project = new Project(
    { root, presets: {}, decorators: {}, attributeClasses: [] },
    new Disk(tracker),
    tracker,
    undefined,
  );
  const declarations = emittingDeclarations(
    project.modules.load(path.join(root, 'main.ts')).parsed.classes.find(({ name }) => name.text === 'Subject'),
  );
  const answers = declarations.map((node) => ({
    text: node.getText(),
    model: possibleEmits(project, node)?.map((one) => one.builtIn ?? one.node.name.text),
    real: runs.map((seen) => emittedFor(node, seen)?.name ?? 'undefined'),
  }));
  expect(answers.filter(({ model, real }) => model && !real.every((name) => model.includes(name)))).toEqual([]);
  const exact = answers.filter(({ model, real }) => model?.length === new Set(real).size);
  return exact.length / answers.length;
}
