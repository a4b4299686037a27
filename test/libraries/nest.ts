import { onTestFinished } from 'vitest';
import type { DecoratorSpec } from '../../src/presets/format.js';
import { claims } from './members.js';
import { load, places, run, type Place } from './support.js';

const { NestFactory } = load('@nestjs/core');

const prelude = `
  import * as nest from '@nestjs/common';
  import * as core from '@nestjs/core';
  export const seen = [];`;

interface Setup {
  /** The package to import as `lib`. */
  module?: string;
  /** The list of the module that names `Subject`. */
  list?: 'controllers' | 'providers';
  imports?: string;
  providers?: string;
}

/** Compiles a source that declares `Subject`, and puts that class in a Nest module, `Root`. */
export function compile(source: string, setup: Setup = {}) {
  const { module = '@nestjs/common', list = 'controllers', imports = '', providers = '' } = setup;
  const subjectIn = (name: string) => (name === list ? 'Subject,' : '');
  return run(`${prelude} import * as lib from '${module}';
    ${source}
    @nest.Module({
      imports: [${imports}],
      controllers: [${subjectIn('controllers')}],
      providers: [${subjectIn('providers')} ${providers}],
    })
    export class Root {}`);
}

/** Starts an application that listens nowhere. `prepare` sees it before it is initialized. */
export async function start(source: string, setup?: Setup, prepare?: (app) => void) {
  const compiled = compile(source, setup);
  const app = await NestFactory.create(compiled.Root, { logger: false, abortOnError: false });
  onTestFinished(() => app.close());
  prepare?.(app);
  await app.init();
  return { ...compiled, app };
}

/** Starts an application on a free loopback port. */
export async function serve(source: string, setup?: Setup) {
  const started = await start(source, setup);
  await started.app.listen(0, '127.0.0.1');
  const url = await started.app.getUrl();
  async function request(path = '/', init: RequestInit = {}) {
    const response = await fetch(url + path, { redirect: 'manual', ...init });
    return { status: response.status, headers: response.headers, text: await response.text() };
  }
  return { ...started, request };
}

/** The places where a probe runs and sees the decorator's effect. */
export async function effectiveAt(probe: (place: Place) => Promise<unknown>, among = places): Promise<Place[]> {
  const effective = [];
  for (const place of among) if (await probe(place).catch(() => false)) effective.push(place);
  return effective;
}

export function allowedAt(spec: DecoratorSpec, module: string, among = places): Place[] {
  return among.filter((place) => claims(spec, { module, place }).allowed);
}

/** Whether one decorator has a role that the other asks for. */
export function satisfies(companion: DecoratorSpec, spec: DecoratorSpec): boolean {
  return spec.requires.some(({ role }) => companion.roles?.includes(role));
}

/** A method decorator, as source, that replaces the function and copies nothing. */
export const wrapper = `@((_target, _key, descriptor) => {
  const original = descriptor.value;
  descriptor.value = function (...args) { return original.apply(this, args); };
})`;
