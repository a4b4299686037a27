import fc from 'fast-check';
import { expect, test } from 'vitest';
import { modes } from '../runtime/harness.js';
import { inProject, typeErrors } from './support.js';

const RULES = [
  'define-accessors',
  'optional-as-property',
  'require-usage',
  'valid-usage',
  'attribute-suffix',
  'no-duplicate',
  'no-lost-metadata',
];

const DROPPED = ['x: string', 'readonly x?: string;'];
/** Ways to take an argument called `x`: the parameter, a member, and a statement. */
const REQUIRED = [
  ['x: string'],
  ['readonly x: string'],
  ['public x: string'],
  ['protected x: string'],
  ['protected readonly x: string'],
  ['x: string', 'x: string;', 'this.x = x;'],
  ['x: string', "x = '';", 'this.x = x;'],
  DROPPED,
];
const OPTIONAL = [
  ["readonly x = 'default'"],
  ['public x?: string'],
  ["x: string = 'default'", 'readonly x: string;', 'this.x = x;'],
  ['x?: string', 'x: string;', "this.x = x ?? 'default';"],
];

const programs = fc.record({
  required: fc.array(fc.constantFrom(...REQUIRED), { minLength: 1, maxLength: 2 }),
  optional: fc.array(fc.constantFrom(...OPTIONAL), { maxLength: 2 }),
  name: fc.constantFrom('Remark', 'RemarkAttribute'),
  usage: fc.constantFrom(undefined, 'AttributeTargets.All', 'AttributeTargets.All || AttributeTargets.Class'),
  subclass: fc.boolean(),
  imported: fc.constantFrom(['{ Note }', 'Note'], ['{ Note as Memo }', 'Memo'], ['* as all', 'all.Note']),
  calls: fc.array(
    fc.record({
      given: fc.array(fc.constantFrom("'given'", 'undefined', 'word'), { maxLength: 2 }),
      named: fc.constantFrom('', "{ extra: 'e' }", 'named'),
      broken: fc.boolean(),
    }),
    { minLength: 4, maxLength: 4 },
  ),
  repeat: fc.boolean(),
  legacy: fc.boolean(),
  style: fc.record({
    indent: fc.constantFrom('  ', '    ', '\t'),
    eol: fc.constantFrom('\n', '\r\n'),
    quote: fc.constantFrom("'", '"'),
    semicolons: fc.boolean(),
    broken: fc.boolean(),
    comments: fc.array(fc.boolean(), { minLength: 5, maxLength: 7 }),
  }),
});

/** Lines that no fix has a reason to touch say `aside`. `repeat` is the one fault that keeps the program from running. */
function filesOf({ required, optional, name, usage, subclass, imported, calls, repeat, legacy, style }) {
  const parts = [...required, ...optional].map((forms, index) =>
    forms.map((text) => text.replace(/\bx\b/g, `p${index}`)),
  );
  const column = (index, lead) => parts.flatMap((forms) => (forms[index] ? lead + forms[index] : []));
  const list = (items, lead, broken) =>
    broken ? `\n${items.map((item) => `${lead}\t${item},\n`).join('')}${lead}` : items.join(', ');
  const argumentsOf = ({ given, named, broken }, lead, takesNamed = true) =>
    list(
      [...required.map(() => "'first'"), ...given.slice(0, optional.length), ...(named && takesNamed ? [named] : [])],
      lead,
      broken,
    );
  const [clause, Note] = imported;
  const applied = (index, lead = '') => `${Note}(${argumentsOf(calls[index], lead)})`;
  const constants = ["export const word = 'aside';", "export const named = { extra: 'aside' };"];
  const files = {
    'remark.ts': [
      `import { Attribute, attribute${usage ? ', AttributeTargets, AttributeUsage' : ''} } from 'attrlint/runtime';`,
      ...(usage ? [`@AttributeUsage(${usage})`] : []),
      `export class ${name} extends Attribute {`,
      "\textra = 'aside';",
      ...column(1, '\t'),
      `\tconstructor(${list(column(0, ''), '\t', style.broken)}) {`,
      '\t\tsuper();',
      ...column(2, '\t\t'),
      '\t}',
      "\taside() { return 'aside'; }",
      '}',
      `export const Note = attribute(${name});`,
    ],
    'index.ts': [`export { Note, ${name} } from './remark.js';`],
    'other.ts': [
      `import { ${name} } from './index.js';`,
      ...constants,
      ...(subclass
        ? [
            `export class SubAttribute extends ${name} {`,
            '\tconstructor() {',
            `\t\tsuper(${argumentsOf(calls[3], '\t\t', false)});`,
            '\t}',
            '}',
            'export const made = new SubAttribute();',
          ]
        : [`export const made = new ${name}(${argumentsOf(calls[3], '', false)});`]),
    ],
    'main.ts': [
      "import { annotate, Attribute, getCustomAttributes } from 'attrlint/runtime';",
      `import ${clause} from './index.js';`,
      "import { made } from './other.js';",
      ...constants,
      'const marks = new WeakSet<object>();',
      ...(legacy
        ? [
            'const Mark = (_on: object, _key: string, it: PropertyDescriptor) => { marks.add(it.value); };',
            'const Wrap = (_on: object, _key: string, it: PropertyDescriptor) => { const inner = it.value; it.value = () => inner(); };',
          ]
        : [
            'const Mark = (it: () => void, _context: ClassMethodDecoratorContext) => { marks.add(it); };',
            'const Wrap = (it: () => void, _context: ClassMethodDecoratorContext) => () => it();',
          ]),
      `@${applied(0)}`,
      'export class Api {',
      '\t@Wrap',
      `\t@${applied(1, '\t')}`,
      ...(repeat ? [`\t@${applied(1, '\t')}`] : []),
      '\t@Mark',
      '\taside() {}',
      '}',
      'enum Aside { aside }',
      `annotate(Aside, ${applied(2)});`,
      "const found = [getCustomAttributes(Attribute, Api), getCustomAttributes(Attribute, Api, 'aside'), getCustomAttributes(Attribute, Aside)];",
      'const read = (it: any) => ({ ...it, p0: it.p0, p1: it.p1 });',
      'export const values = JSON.stringify([found.map((all) => all.map(read)), read(made)]);',
      'export const isMarked = marks.has(Api.prototype.aside);',
    ],
  };
  let count = 0;
  const styled = (line) =>
    line
      .replace(/^\t+/, (tabs) => style.indent.repeat(tabs.length))
      .replaceAll("'", style.quote)
      .replace(/;$/, style.semicolons ? ';' : '') +
    (style.comments[count++ % style.comments.length] ? ` // c${count}` : '');
  return Object.fromEntries(
    Object.entries(files).map(([file, lines]) => [
      file,
      lines.join('\n').split('\n').map(styled).join(style.eol) + style.eol,
    ]),
  );
}

/** Runs the files as one module graph, with the real runtime. */
function run(files, legacy) {
  const mode = modes.find((each) => each.legacy === legacy);
  const modules = Object.entries(files).map(
    ([file, text]) => `'./${file.replace('.ts', '.js')}': (exports, require) => {\n${mode.compile(text)}\n}`,
  );
  const { values, isMarked } = mode.realm()(`
    const [modules, loaded] = [{ ${modules.join(',')} }, {}];
    const load = (name) => {
      if (!modules[name]) return require(name);
      if (!loaded[name]) modules[name]((loaded[name] = {}), load);
      return loaded[name];
    };
    module.exports = load('./main.js');`);
  return { values: JSON.parse(values), isMarked };
}

function expectSameStyle(before, after, { eol, quote, indent, semicolons }) {
  for (const [file, text] of Object.entries(after)) {
    const comments = (source) => (source.match(/\/\/ c\d+/g) ?? []).sort();
    const asides = (source) => source.split(eol).filter((line) => /aside/.test(line));
    expect(comments(text)).toEqual(comments(before[file]));
    expect(asides(text)).toEqual(asides(before[file]));
    expect(text).not.toContain(quote === "'" ? '"' : "'");
    for (const line of text.split(eol)) {
      expect(line).toMatch(new RegExp(`^(${indent})*(\\S([^\\r\\n]*\\S)?)?$`));
      if (!semicolons) expect(line).not.toMatch(/;( \/\/.*)?$/);
    }
  }
}

test('fixes keep style, types and values, leave nothing that they cover, and settle at once', () => {
  const keepsPromises = fc.property(programs, (program) => {
    const { legacy, required, style } = program;
    const options = { experimentalDecorators: legacy };
    const before = filesOf(program);
    expect(typeErrors(before, options)).toEqual([]);
    const { values } = run(filesOf({ ...program, repeat: false }), legacy);
    const expected = (unsafe) => {
      // Filling a member that is there changes a value.
      const filled = required.flatMap((form, index) => (unsafe || form !== DROPPED ? [[`p${index}`, 'first']] : []));
      const exposed = (each) => ({ ...each, ...Object.fromEntries(filled) });
      return [values[0].map((found) => found.map(exposed)), exposed(values[1])];
    };
    inProject(before, { rules: RULES, options }, ({ fix, findings }) => {
      for (const unsafe of [false, true]) {
        const after = fix(unsafe);
        expect(fix(unsafe)).toEqual(after);
        expectSameStyle(before, after, style);
        expect(typeErrors(after, options), Object.values(after).join('\n')).toEqual([]);
        expect(run(after, legacy)).toEqual({ values: expected(unsafe), isMarked: unsafe });
      }

      expect(
        findings().map(({ message }) => message),
        Object.values(before).join('\n'),
      ).toEqual([]);
    });
  });
  fc.assert(keepsPromises, { seed: 4, numRuns: 12, endOnFailure: true });
});
