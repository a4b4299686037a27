import { it } from 'vitest';
import { expectMarkers } from '../rules/support.js';

const verify = (code: string) =>
  expectMarkers(
    `import { Controller, Get, Injectable, Post, Scope, Sse } from '@nestjs/common';
    import { ApiOkResponse, ApiOperation, ApiProperty, ApiResponse } from '@nestjs/swagger';
    ${code}`,
    { rules: ['no-conflict', 'no-duplicate', 'valid-target'] },
  );

it('reports an option that the default of the decorator above erases', () => {
  verify(`
    @Controller() class Crates {
      @Get('a') @ApiOkResponse({ description: 'one' }) @ApiOkResponse({ type: String }) a() {} // expect: no-duplicate
      @Get('b') @ApiResponse({ status: 200 }) @ApiOkResponse({ type: String }) b() {} // expect: no-conflict
      @Get('c') @ApiOperation({ deprecated: true }) @ApiOperation({ summary: 'c' }) c() {} // expect: no-duplicate
      @Get('d') @ApiOkResponse({ type: String }) @ApiOkResponse({ description: 'one' }) d() {}
      @Get('e') @ApiOkResponse({ description: 'one' }) @ApiOkResponse({ description: 'two' }) e() {}
      @Get('f') @ApiResponse({ status: 404 }) @ApiOkResponse({ type: String }) f() {}
      @Get('g') @ApiOperation({ summary: 'g' }) @ApiOperation({ deprecated: true }) g() {}
    }`);
});

it('reports an erased scope', () => {
  verify(`
    @Controller('a') @Injectable({ scope: Scope.REQUEST }) class A {} // expect: no-conflict
    @Injectable() @Controller({ scope: Scope.REQUEST }) class B {} // expect: no-conflict
    @Injectable({ scope: Scope.REQUEST }) @Controller('c') class C {}
    @Injectable() @Controller('d') class D {}`);
});

it('reports a stream and a route only where one loses its path or verb', () => {
  verify(`
    @Controller() class Feed {
      @Get('a') @Sse('a') a() {}
      @Post('b') @Sse() b() {}
      @Get() @Sse('/') c() {}
      @Get() @Sse('d') d() {} // expect: no-conflict
      @Sse() @Get('e') e() {} // expect: no-conflict
      @Sse('f') @Post('f') f() {} // expect: no-conflict
    }`);
});

it('accepts a documented property on a method of a model, but not on a handler', () => {
  verify(`
    class Crate { @ApiProperty({ type: Number }) weight() {} }
    @Controller() class Crates { @Get() @ApiProperty({ name: 'page' }) all() {} } // expect: valid-target`);
});
