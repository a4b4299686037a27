import type { Preset } from '../format.js';

/** The drivers re-export the core. From version 7 the decorators have a package of their own. */
const PACKAGES = `core decorators knex sql better-sqlite libsql mariadb mongodb mssql mysql oracledb pglite postgresql
  sqlite`;

/** The same descriptions under each package that MikroORM's exports are imported from. */
export function inEveryPackage(specs: Preset[string]): Preset {
  return Object.fromEntries(PACKAGES.split(/\s+/).map((name) => [`@mikro-orm/${name}`, specs]));
}
