import { expect } from 'vitest';
import { check } from '../rules/support.js';
import { load, run } from './support.js';

const exportsOf = (module: string) => Object.keys(load(module)).filter((name) => /^[A-Z]\w+$/.test(name));

/** A module that imports the library's exports which it uses. */
export function importing(module: string, code: string): string {
  const used = exportsOf(module).filter((name) => new RegExp(`\\b${name}\\b`).test(code));
  return `import { ${used.join()} } from '${module}';\n${code}`;
}

/** Opens a database in memory for the exported classes of some code, and hands it to `work`. */
export async function withTypeorm(code: string, work) {
  const classes = run(importing('typeorm', code));
  const source = new (load('typeorm').DataSource)({
    type: 'sqljs',
    synchronize: true,
    entities: Object.values(classes),
  });
  await source.initialize();
  try {
    return await work(source.manager, classes);
  } finally {
    await source.destroy();
  }
}

/** Discovers the exported entities as start-up does. `initSync` opens no connection. */
export function startMikroOrm(code: string) {
  load('@mikro-orm/core').MetadataStorage.clear();
  const classes = run(importing('@mikro-orm/core', code));
  const options = { entities: Object.values(classes), dbName: 'none', connect: false, allowGlobalContext: true };
  return { ...classes, orm: load('@mikro-orm/postgresql').MikroORM.initSync(options) };
}

/** Defines the exported models. This mode of the library has no database. */
export function startSequelize(code: string) {
  const classes = run(importing('sequelize-typescript', code));
  new (load('sequelize-typescript').Sequelize)({ validateOnly: true, models: Object.values(classes) });
  return classes;
}

/** Asserts that `start` throws `error` and a rule reports the code, or, with no `error`, that neither objects. */
export async function expectAgreement(module: string, rule: string, code: string, start, error?: RegExp) {
  const thrown = await (async () => void (await start(code)))().catch(({ message }) => message);
  expect(thrown).toEqual(error && expect.stringMatching(error));
  const findings = check(importing(module, code), { rules: ['valid-reference', 'require-companion'] });
  expect([...new Set(findings.map(({ ruleId }) => ruleId))]).toEqual(error ? [rule] : []);
}
