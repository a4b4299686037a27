const NEST = `import { Controller, forwardRef, Get, Global, Injectable, Module, Param, Query, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core'; import { FastifyAdapter } from '@nestjs/platform-fastify';`;

const main = (adapter: string, setUp: string, first = '') =>
  `${first} import { App } from './app'; NestFactory.create(App${adapter}).then((app) => { ${setUp} app.listen(0); });`;
const app = (lists: string) =>
  `import { LISTED } from './lists'; import { RatesModule } from './rates'; import { Bills } from './bills';
  @Module({ ${lists}, providers: [Bills] }) export class App {}`;
const rates = (global: string, lists: string) =>
  `import { App } from './app'; @Injectable() export class Rates {}
  ${global} @Module({ providers: [Rates], ${lists} }) export class RatesModule {}`;

/** The contents that each file of a Nest application can have. With the first of each, all three wiring rules report. */
export const WIRED = Object.fromEntries(
  Object.entries({
    'main.ts': [
      main('', ''),
      main(', new FastifyAdapter()', ''),
      main('', `app.setGlobalPrefix(':site'); app.useGlobalPipes(new ValidationPipe({ transform: true }));`),
      main('', '', `import './rates';`),
    ],
    'app.ts': [app('imports: [RatesModule], controllers: LISTED'), app('controllers: [...LISTED].reverse()')],
    'rates.ts': [
      rates('', ''),
      rates('', 'exports: [Rates]'),
      rates('@Global()', 'exports: [Rates], imports: [forwardRef(() => App)]'),
    ],
    'bills.ts': ['rates: Rates', ''].map(
      (taken) => `import { Rates } from './rates'; @Injectable() export class Bills { constructor(${taken}) {} }`,
    ),
    'lists.ts': ['One, Two', 'Two, One, Three', 'Two'].map(
      (listed) => `import { One } from './one'; import { Three, Two } from './two'; export const LISTED = [${listed}];`,
    ),
    'paths.ts': [':id', 'old', 'new'].map((path) => `export const PATH = '${path}';`),
    'one.ts': ['', '\n\n'].map(
      (gap) => `${gap}import { PATH } from './paths'; @Controller() export class One { @Get(PATH) one() {} }`,
    ),
    'two.ts': ['', `@Param('site') site: string, @Query('page') page: number`].map(
      (taken) =>
        `@Controller() export class Two { @Get('new') draft(${taken}) {} }\n@Controller() export class Three {}`,
    ),
    'worker.ts': [
      '',
      `import { Bills } from './bills'; @Module({ providers: [Bills] }) class Worker {} NestFactory.createMicroservice(Worker);`,
    ],
  }).map(([name, versions]) => [name, versions.map((text) => `${NEST}\n${text}`)]),
);

export const WIRED_FILES = {
  ...Object.fromEntries(Object.entries(WIRED).map(([name, [text]]) => [name, text])),
  'tsconfig.json': {
    compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true, module: 'commonjs' },
  },
};
