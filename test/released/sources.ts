/** What the baseline of each release was recorded from. */
export const SOURCES = {
  'src/lib.ts': `export declare function Timed(): any;
export class Marker {}
`,
  'src/attributes.ts': `import { Attribute, AttributeTargets, AttributeUsage, attribute } from 'attrlint/runtime';
import { Marker } from './lib';
@AttributeUsage(AttributeTargets.Method)
export class Role extends Attribute {
  constructor(public name: string) { super(); }
}
export const Requires = attribute(Role);
export class Label extends Marker {
  constructor(text: string) { super(); }
}
`,
  'src/naïve orders.ts': `import { Controller, Get, Injectable } from '@nestjs/common';
import { Job } from '@acme/jobs';
import { Requires } from './attributes';
import { Timed } from './lib';
@Controller()
export class Orders {
  @Get('a') @Get('b') @Get('c') list() {}
  @Timed() total = 0;
  @Requires('admin') owner = '';
  @Job run() {}
}
@Injectable
export default class {}
`,
  'src/orders.spec.ts': `import { Injectable } from '@nestjs/common';
import { Timed } from './lib';
@Injectable
@Timed()
export class Fake {}
`,
  'src/generated/client.ts': `import { Injectable } from '@nestjs/common';
@Injectable
export class Client {}
`,
};
