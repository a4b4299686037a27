import http from 'node:http';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { check, tsconfig } from '../rules/support.js';
import { load } from './support.js';

// Whole programs, for both Nest and attrlint to read.

export type Files = Record<string, string>;

const COMMON = `All Body Catch ConfigurableModuleBuilder Controller Delete Dependencies Get Global Head Inject Injectable
  Module Next Optional Param ParseIntPipe Post Query RequestMethod Scope SetMetadata UseFilters UseGuards UseInterceptors
  UsePipes VERSION_NEUTRAL ValidationPipe Version VersioningType applyDecorators forwardRef mixin`;
const CORE = `APP_FILTER APP_GUARD APP_INTERCEPTOR APP_PIPE HttpAdapterHost INQUIRER LazyModuleLoader ModuleRef NestFactory
  REQUEST Reflector RouterModule`;
const importOf = (names: string, module: string) => `import { ${names.split(/\s+/).join(', ')} } from '${module}'; `;
const PRELUDE = importOf(COMMON, '@nestjs/common') + importOf(CORE, '@nestjs/core');

const SETTINGS = tsconfig({ module: 'commonjs', emitDecoratorMetadata: true, allowJs: true, strict: false });
const { options: compilerOptions } = ts.convertCompilerOptionsFromJson(SETTINGS.compilerOptions, '.');

/** Nest's names are imported on each file's first line. */
function filesOf(program: Files | string): Files {
  const files = typeof program === 'string' ? { 'main.ts': program } : program;
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, PRELUDE + text]));
}

/** A program twice: with the faulty and with the legal side of its `«faulty|legal»` parts. */
export function sidesOf(program: Files | string): Files[] {
  const files = Object.entries(typeof program === 'string' ? { 'main.ts': program } : program);
  return ['$1', '$2'].map((side) =>
    Object.fromEntries(files.map(([name, text]) => [name, text.replace(/«(.*?)\|(.*?)»/g, side)])),
  );
}

export function lint(program: Files | string, ...rules: string[]) {
  return check({ 'tsconfig.json': SETTINGS, ...filesOf(program) }, { rules });
}

/** Loads `main.ts` as CommonJS and awaits its `main()`. `use` gets the applications that it made. */
export async function running<T>(program: Files | string, use: (apps) => Promise<T> | T): Promise<T> {
  const [files, loaded, apps] = [filesOf(program), new Map(), []];
  const core = load('@nestjs/core');
  const quiet =
    (method: string) =>
    async (root, ...rest) => {
      const adapter = rest.filter((each) => each instanceof core.AbstractHttpAdapter);
      const app = await core.NestFactory[method](root, ...adapter, { logger: false, abortOnError: false });
      apps.push(app);
      return app;
    };
  const NestFactory = { create: quiet('create'), createApplicationContext: quiet('createApplicationContext') };
  function open(stem: string) {
    const fileName = ['.ts', '.js', '/index.ts'].map((ending) => stem + ending).find((name) => name in files);
    if (loaded.has(fileName)) return loaded.get(fileName);
    loaded.set(fileName, {});
    const require = (name: string) => {
      if (name.startsWith('.')) return open(path.posix.join(path.posix.dirname(fileName), name));
      return name === '@nestjs/core' ? { ...core, NestFactory } : load(name);
    };
    const { outputText } = ts.transpileModule(files[fileName], { compilerOptions, fileName });
    new Function('require', 'exports', outputText)(require, loaded.get(fileName));
    return loaded.get(fileName);
  }
  try {
    await open('main').main();
    return await use(apps);
  } finally {
    for (const app of apps) await app.close();
  }
}

/** Why a program does not start, or nothing. */
export function failureOf(program: Files | string): Promise<string | undefined> {
  return running(program, () => undefined).catch(({ message }) => message);
}

/** Lets an application listen on a free loopback port, and gives a function that sends it a request. */
export async function clientOf(app) {
  await app.listen(0, '127.0.0.1');
  const { port } = app.getHttpServer().address();
  return (method: string, target: string, headers = {}, body?: object) =>
    new Promise<{ status: number; text: string }>((resolve, reject) => {
      const all = { ...headers, ...(body && { 'content-type': 'application/json' }) };
      const request = http.request({ host: '127.0.0.1', port, method, path: target, headers: all }, async (response) =>
        resolve({ status: response.statusCode, text: (await response.toArray()).join('') }),
      );
      request.on('error', reject).end(body && JSON.stringify(body));
    });
}

export interface Dice {
  below(count: number): number;
  chance(percent: number): boolean;
  pick<T>(choices: readonly T[]): T;
}

/** Seeded dice, one for each run of a property. `RUNS` in the environment asks for more. */
export function diceFor(seed: number, runs: number): Dice[] {
  const streams = fc.infiniteStream(fc.noBias(fc.nat(9999)));
  return fc.sample(streams, { seed, numRuns: Number(process.env.RUNS ?? runs) }).map((stream) => {
    const below = (count: number) => stream.next().value % count;
    return { below, chance: (percent) => below(100) < percent, pick: (choices) => choices[below(choices.length)] };
  });
}
