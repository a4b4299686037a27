import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inProject } from './fixes/support.js';
import { modes } from './runtime/harness.js';

const TARGETS = 'Class Method Field Getter Setter Accessor Property Parameter Enum EnumMember All'.split(' ');
const COUNT = 4;

const target = fc.constantFrom(...TARGETS).map((name) => `On.${name}`);
const targets = fc.oneof(
  fc.uniqueArray(target, { minLength: 1, maxLength: 6 }).map((names) => names.join(' | ')),
  target.filter((name) => name !== 'On.All').map((name) => `On.All & ~${name}`),
);
const settings = fc.constantFrom(
  '',
  ', { allowMultiple: true }',
  ', { allowMultiple: false }',
  ', { inherited: false }',
);
const attributeClass = fc.record({ base: fc.nat(COUNT), usage: fc.option(fc.tuple(targets, settings), { freq: 3 }) });

const own = fc.tuple(fc.nat(COUNT - 1), fc.nat(1)).map(([index, value]) => `A${index}(${value})`);
const use = fc.oneof({ arbitrary: own, weight: 6 }, fc.constantFrom("Tag('k', 1)", "Obsolete('old')"));
const uses = fc.array(use, { maxLength: 2 });

/** `$1` and `$2` take decorators. A legacy decorator cannot tell which kind a `blurred` member is. */
const SHAPES = [
  { code: '$1 class C { $2 m() {} }', annotated: 'C' },
  { code: 'class C { $1 m() {} $2 static m() {} }', annotated: "C, 'm'" },
  { code: 'class C { $1 static m() {} }', annotated: "C, 'm'" },
  { code: 'class C { $1 m = () => 1; }', annotated: "C, 'm'" },
  { code: 'class C { $1 m = 1; $2 static m = 1; }', annotated: "C.prototype, 'm'" },
  { code: 'class C { $1 static m = 1; }', annotated: "C, 'm'" },
  { code: 'class C { $1 get m() { return 1; } }', annotated: "C, 'm'" },
  { code: 'class C { $1 set m(value) {} }', annotated: "C, 'm'" },
  { code: 'class C { $1 get m() { return 1; } set m(value) {} }', annotated: "C, 'm'", blurred: true },
  { code: 'class C { $1 accessor m = 1; }', annotated: "C, 'm'", blurred: true },
  { code: '$1 class B {} $2 class C extends B {}', annotated: 'C' },
  { code: 'class B { $1 m() {} } class C extends B { $2 m() {} }', annotated: "C, 'm'" },
  { code: 'class B { $1 m() {} } class C extends B {}', annotated: "C, 'm'" },
  { code: 'enum C { m }', annotated: 'C' },
  { code: 'enum C { m }', annotated: "C, 'm'" },
  { code: 'class C { $1 get m() { return 1; } $2 set m(value) {} }', annotated: "C, 'm'", legacy: false },
  { code: 'class C { $1 #m() {} $2 m() {} }', annotated: "C, 'm'", legacy: false },
  { code: 'class C { m($1 a, $2 b) {} }', annotated: "C, 'm'", legacy: true },
  { code: '$1 class C { constructor($2 readonly a) {} }', annotated: 'C', legacy: true },
];

function subjects(legacy) {
  const shape = fc.constantFrom(...SHAPES.filter((each) => each.legacy !== !legacy));
  const calls = fc.oneof(fc.constant([]), fc.array(fc.array(use, { minLength: 1, maxLength: 2 }), { maxLength: 2 }));
  return fc.array(fc.record({ shape, stacks: fc.tuple(uses, uses), calls }), { minLength: 12, maxLength: 12 });
}

/** Each subject takes one line, and a fault in one does not stop the next. */
function programOf(classes, list) {
  const declarations = classes.map(({ base, usage }, index) => {
    const parent = base < index ? `A${base}Attribute` : 'Attribute';
    const body = base < index ? '' : 'constructor(readonly value: number) { super(); }';
    const decorator = usage ? `@AttributeUsage(${usage.join('')})` : '';
    return `${decorator} class A${index}Attribute extends ${parent} { ${body} } const A${index} = attribute(A${index}Attribute);`;
  });
  const lines = list.map(({ shape, stacks, calls }, index) => {
    const code = shape.code.replace(/\$(\d)/g, (_match, slot) => stacks[slot - 1].map((each) => `@${each}`).join(' '));
    const annotations = calls.map((given) => `annotate(${shape.annotated}, ${given.join(', ')});`);
    return `try { ${code} ${annotations.join(' ')} } catch (error) { thrown[${index}] = error.message; }`;
  });
  const head = [
    "import { annotate, attribute, Attribute, AttributeTargets as On, AttributeUsage, Obsolete, Tag } from 'attrlint/runtime';",
    ...declarations,
    'export const thrown = [];',
  ];
  return { source: [...head, ...lines].join('\n'), lines, firstLine: head.length + 1 };
}

function ruleFor(message) {
  if (message === undefined) return undefined;
  if (/cannot stand on/.test(message)) return 'valid-target';
  return /more than once/.test(message) ? 'no-duplicate' : message;
}

test.each(modes)('valid-target and no-duplicate report exactly when the runtime throws: $name', (mode) => {
  const setup = { rules: ['valid-target', 'no-duplicate'], options: { experimentalDecorators: mode.legacy } };
  const outcomes = new Set();
  const classes = fc.array(attributeClass, { minLength: COUNT, maxLength: COUNT });
  const agrees = fc.property(classes, subjects(mode.legacy), (declared, list) => {
    const { source, lines, firstLine } = programOf(declared, list);
    const { thrown } = mode.realm()(mode.compile(source));
    const findings = inProject({ 'main.ts': source }, setup, (project) => project.findings());
    expect(findings.filter(({ line }) => line < firstLine)).toEqual([]);
    for (const [index, { shape }] of list.entries()) {
      const reported = findings.filter(({ line }) => line === firstLine + index).map(({ ruleId }) => ruleId);
      const rule = ruleFor(thrown[index]);
      const context = `${source
        .split('\n')
        .slice(1, COUNT + 1)
        .join('\n')}\n${lines[index]}`;
      outcomes.add(rule);
      // The runtime stops at the first fault, and the rules report them all.
      if (rule) expect(reported, context).toContain(rule);
      else
        expect(
          reported.filter((id) => !(mode.legacy && shape.blurred && id === 'valid-target')),
          context,
        ).toEqual([]);
    }
  });
  fc.assert(agrees, { seed: 4 + modes.indexOf(mode), numRuns: 15, endOnFailure: true });
  expect(outcomes).toEqual(new Set([undefined, 'valid-target', 'no-duplicate']));
});
