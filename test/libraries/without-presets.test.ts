import path from 'node:path';
import { expect, test } from 'vitest';
import { brief, engineAt } from '../engine/support.js';

const root = import.meta.dirname;

test("the evaluator alone finds misuse in Nest's published JavaScript", () => {
  const file = path.join(root, 'controller.ts');
  const code = `import { Controller, Get, Header, Post, UseGuards, applyDecorators } from '@nestjs/common';
    const Timed = () => (_target, _key, descriptor) => {
      const original = descriptor.value;
      descriptor.value = function (...args) { return original.apply(this, args); };
    };
    class Guard { canActivate() { return false; } }
    const Open = () => applyDecorators(Get('open'), Header('a', 'b'));
    @Controller()
    export class Pages {
      @Get('a')
      @Get('b')
      twice() {}
      @Get()
      @Post()
      both() {}
      @Get('c')
      @Timed()
      @UseGuards(Guard)
      lost() {}
      @Get('d')
      @UseGuards(Guard)
      @UseGuards(Guard)
      @Header('a', '1')
      @Header('b', '2')
      @Timed()
      fine() {}
      @Post()
      @Open()
      composed() {}
    }`;
  const overlay = new Map([
    [file, code],
    [path.join(root, 'tsconfig.json'), '{ "compilerOptions": { "experimentalDecorators": true } }'],
  ]);
  const results = engineAt(root, { presets: {} }).check([file], { overlay, project: [file] });
  expect(brief(root, results).filter((line) => !line.endsWith('max-attributes'))).toEqual([
    'controller.ts:11 no-duplicate',
    'controller.ts:14 no-conflict',
    'controller.ts:17 no-lost-metadata',
    'controller.ts:28 no-conflict',
  ]);
});
