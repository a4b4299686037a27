import path from 'node:path';
import { readAll } from '../../effects/readings.js';
import { Env, evaluate } from '../../interpreter/index.js';
import { Argument } from '../../model/applications/argument.js';
import { membersOf } from '../../model/applications/members.js';
import type { Project } from '../../model/project/project.js';
import type { Module } from '../../symbols/modules.js';
import type { Package } from '../../symbols/packages.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isFunction, resultsOf } from '../../syntax/nodes.js';

const DIRECT = ['typeorm#DataSource', 'typeorm#createConnection', '@nestjs/typeorm#TypeOrmModule.forRoot'];
const DEFERRED = '@nestjs/typeorm#TypeOrmModule.forRootAsync';
const WORDS = ['DataSource', 'createConnection', 'TypeOrmModule.forRoot'];

/** Tests often swap the database for a lighter one. */
const TEST_FILE = /[.-](spec|test)\.\w+$/;

function valueOf({ shallowReader }: Project, node: Ast.Expression): Argument {
  return Argument.of(
    readAll(shallowReader, (run) => evaluate(run, node, new Env())),
    node,
  );
}

/** What the factory or the class that a module is given may return. */
function deferredOptions(project: Project, given: Argument): Argument[] {
  const { classNode } = given.at('useClass');
  const method = classNode && membersOf(project, classNode).get('createTypeOrmOptions')?.node;
  const code = method && isFunction(method) ? method : given.at('useFactory').functionNode;
  return code ? resultsOf(code).map((result) => valueOf(project, result)) : [given];
}

function databasesOf(project: Project, module: Module): (string | undefined)[] {
  return project.memo('databases', module, () =>
    descendants(module.parsed.source, ts.isCallOrNewExpression).flatMap(({ expression, arguments: args }) => {
      const target = project.shallowReader.symbols.resolve(expression);
      const callee = target?.kind === 'external' ? `${target.module}#${target.name}` : '';
      if (callee !== DEFERRED && !DIRECT.includes(callee)) return [];
      if (!args?.[0]) return [undefined];
      const given = valueOf(project, args[0]);
      const options = callee === DEFERRED ? deferredOptions(project, given) : [given];
      return options.flatMap((one) => one.at('type').alternatives.map(({ text }) => text));
    }),
  );
}

/** The `type` of each data source of a package, or of the project. Nothing, if there is no data source. */
export function databasesIn(project: Project, owner?: Package): (string | undefined)[] | undefined {
  const isOwn = (file: string): boolean =>
    !owner || project.modules.packages.around(path.dirname(file))?.folder === owner.folder;
  const databases = project.memo(`databases in ${owner?.folder}`, project, () =>
    project
      .mentioning(...WORDS)
      .filter((module) => !TEST_FILE.test(module.path) && isOwn(module.path))
      .flatMap((module) => databasesOf(project, module)),
  );
  return databases.length > 0 ? databases : undefined;
}
