import path from 'node:path';
import { Argument } from '../../model/applications/argument.js';
import { dotted, outermost } from '../../model/project/names.js';
import { maySet } from '../../model/project/options.js';
import { wordsSpelled } from '../../model/project/references.js';
import type { Project } from '../../model/project/project.js';
import type { Answer } from '../../model/types/parameter-types.js';
import type { NumericType } from '../../presets/yields.js';
import { moduleOf } from '../../symbols/modules.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { lastName } from '../../syntax/nodes.js';
import { databasesIn } from './options.js';

const AS_TEXT: Record<string, NumericType[] | undefined> = {
  postgres: ['bigint', 'decimal'],
  cockroachdb: ['int', 'bigint', 'decimal'],
  mysql: ['bigint', 'decimal'],
  mariadb: ['bigint', 'decimal'],
};

const DRIVERS: Record<string, string | undefined> = {
  pg: 'postgres',
  mysql: 'mysql',
  mysql2: 'mysql',
  ...Object.fromEntries(
    `sqlite3 better-sqlite3 sql.js mssql oracledb mongodb @sap/hana-client @google-cloud/spanner
    typeorm-aurora-data-api-driver expo-sqlite react-native-sqlite-storage @capacitor-community/sqlite`
      .split(/\s+/)
      .map((name) => [name, 'other']),
  ),
};

/** The options that make a driver return numbers, each with the value that does not. */
const OPTIONS: Record<NumericType, Record<string, boolean>> = {
  int: {},
  bigint: { parseInt8: false, supportBigNumbers: true, bigNumberStrings: true, typeCast: true },
  decimal: { decimalNumbers: false, supportBigNumbers: true, bigNumberStrings: true, typeCast: true },
};

/** How node-postgres names each type. */
const TYPE_IDS: Record<NumericType, (string | number)[]> = {
  int: [],
  bigint: [20, 'INT8'],
  decimal: [1700, 'NUMERIC'],
};

function mayParse(project: Project, type: NumericType): boolean {
  return [...wordsSpelled(project, 'setTypeParser'), ...wordsSpelled(project, 'getTypeParser')].some((word) => {
    const call = outermost(dotted(word)).parent;
    if (!ts.isCallExpression(call)) return !ts.isImportSpecifier(call) || call.propertyName !== undefined;
    const { primitive, origin } = Argument.ofCall(project.shallowReader, call).at('0');
    const [written] = call.arguments;
    const id = typeof primitive === 'number' ? primitive : origin && written && lastName(written);
    return !id || TYPE_IDS[type].includes(id);
  });
}

/** Whether the database driver behind a declaration returns a numeric column as a string. With none in sight, no. */
export function returnsText(project: Project, node: Ast.Node, type: NumericType): Answer {
  const owner = project.modules.packages.around(path.dirname(moduleOf(node).path));
  const installed = project.dependenciesOf(node).flatMap((name) => DRIVERS[name] ?? []);
  const configured = databasesIn(project, owner) ?? (installed.length === 0 ? databasesIn(project) : undefined);
  const databases = configured && !configured.includes(undefined) ? configured : installed;
  const answers = new Set(databases.map((database) => !!AS_TEXT[database ?? '']?.includes(type)));
  if (!answers.has(true)) return configured?.includes(undefined) && installed.length !== 1 ? undefined : false;
  const mayConvert = Object.entries(OPTIONS[type]).some(([option, usual]) => maySet(project, option, usual));
  return answers.has(false) || mayConvert || mayParse(project, type) ? undefined : true;
}
