import { expect, test } from 'vitest';
import { tsconfig } from '../rules/support.js';
import { brief, project, resultsAt } from './support.js';

const STATUS = "import { Get } from '@nestjs/common';\nexport class Status { @Get() show() {} }";

/** The classes that lack `@Controller`, when a file that is not parsed for its own sake applies it by a call. */
function lacking(mount, more = {}) {
  const { root } = project({
    'tsconfig.json': tsconfig({}),
    'a/status.ts': STATUS,
    'b/status.ts': STATUS,
    'mount.ts': `import { Controller } from '@nestjs/common';\n${mount}`,
    ...more,
  });
  const [quick, thorough] = [false, true].map((isThorough) => brief(root, resultsAt(root, { isThorough })));
  expect(quick).toEqual(thorough);
  return quick.filter((line) => line.endsWith('require-companion')).map((line) => line[0]);
}

const B = "import { Status } from './b/status';";

test.each([
  ["import { Status } from './a/status'; Controller()(Status);", ['b']],
  [`${B} Controller()(Status);`, ['a']],
  [`${B} import { Status as Other } from './a/status'; Controller()(Other);`, ['b']],
  [`${B} import { Status /* of a */ as Other } from './a/status'; Controller()(Other);`, ['b']],
  [`${B} import * as a from './a/status'; Controller()(a.Status);`, ['b']],
  [`${B} import * as a from './a/status'; { const { Status } = a; Controller()(Status); }`, ['b']],
  [`// ${B}\nimport { Status } from './a/status'; Controller()(Status);`, ['b']],
  [`// ${B}\nimport { Status, /* and more */ } from './a/status'; Controller()(Status);`, ['b']],
  ["export class Status {}\nimport * as a from './a/status'; Controller()(a\n.Status);", ['b']],
  ['export class Status {}\nController()(Status);', ['a', 'b']],
])('a class is told from its namesake in %s', (mount, expected) => {
  expect(lacking(mount)).toEqual(expected);
});

test.each([
  "export { Status } from './a/status';",
  "export * from './a/status';",
  "/*\nexport class Status {}\n*/\nexport * from './a/status';",
  `${B}\nexport * from './a/status';`,
  `${B}\nimport { Status as Other } from './a/status';\nexport { Other as Status };`,
  "import * as a from './a/status';\nexport const Status = a.Status;",
])('and through %s', (barrel) => {
  expect(lacking("import { Status } from './all'; Controller()(Status);", { 'all.ts': barrel })).toEqual(['b']);
});
