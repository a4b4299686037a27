import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

// A line that must not compile is marked @ts-expect-error, which is itself an error if the line compiles.
test.each([
  ['standard', false, ['arguments', 'declarations']],
  ['legacy', true, ['arguments', 'declarations', 'parameters']],
])('the types accept and refuse what they should with %s decorators', (_, experimentalDecorators, files) => {
  const program = ts.createProgram(
    files.map((file) => path(`types/${file}.ts`)),
    {
      strict: true,
      declaration: true,
      experimentalDecorators,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      // No DOM and no Node: the runtime must need neither.
      lib: ['lib.es2022.d.ts'],
      types: [],
      skipLibCheck: true,
      paths: { 'attrlint/runtime': [path('../../src/runtime/index.ts')] },
    },
  );
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => path('.'), getNewLine: () => '\n' };
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
});
