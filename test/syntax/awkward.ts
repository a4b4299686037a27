/** Statements whose brackets, quotes and slashes mislead whatever does not read them exactly. */
export const AWKWARD = [
  String.raw`void ['}', "{", '\'}', "\\", '//', '/*', '@a'];`,
  "void 'a\\\n}';",
  'void `}${`{${"`"}`}\\`\\${ } $ ${{ a: 1 }.a}`;',
  'void `\n// ${String(/`/)}\n * @a\n`;',
  String.raw`void [/}/, /[/}]/g, /\/{/, /['"]/, /\(/];`,
  'void /`/.test("`");',
  'if (Date.now()) /[}\']/.test("");',
  'if (\n  Date.now()\n) /"}/.test("");',
  'if (Date.now() > (1)) {} /[{]/.test("");',
  'void (1 / 2 / 3), (4) / ("}".length) / 5;',
  "void ([1][0] / '/'.length), Number('}');",
  "void (Math.PI! / '/}'.length);",
  "void ({ in: 1 }.in / '/{'.length);",
  "void (1. / '/{'.length);",
  "void (Math.E /* ( */ / '/{'.length);",
  "void (Math.E // ,\n  / '/{'.length);",
  "void ((n) => n++ / '/{'.length);",
  "void ((n) => typeof /* a */ /'}/ + n);",
  "void (Array<number> / '/{'.length);",
  "void (null as unknown as void / '/{'.length);",
  '// } \' " ` /*',
  '/* } \' " ` // @a */',
  '/** {@link a} */ /*/ } */',
  'void function* () { yield /}/; };',
  'void async function () { await /}/; for await (const a of /{/ as never) void a; };',
  'void (<T,>(a: T): { b: T } => ({ b: a }));',
  'void new (class { a(): void {} })();',
  'done: { break done; }',
];

export const JSX = ["void <a b='}'>it's {'{'} // </a>;", 'void <a {...{}} />;', 'void <>`</>;'];

/** Makes a body long enough to be put off. */
export const FILLER = `/* ${'-'.repeat(130)} */`;
