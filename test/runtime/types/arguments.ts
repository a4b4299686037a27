import { Attribute, attribute, Obsolete, Tag } from 'attrlint/runtime';

export class RouteAttribute extends Attribute {
  static limit = 1;
  verb = 'GET';
  summary?: string;
  format?: (text: string) => string;
  accessor hidden = false;
  readonly fixed: boolean = true;
  protected spare = 0;
  #order = 0;

  constructor(readonly path: string) {
    super();
  }

  get address(): string {
    return this.path;
  }
  get order(): number {
    return this.#order;
  }
  set order(next: number) {
    this.#order = next;
  }
}
export const Route = attribute(RouteAttribute);

Route('/a');
Route('/a', {});
Route('/a', { verb: 'PUT', summary: 'Replace', hidden: true, order: 2, format: (text) => text.trim() });
// @ts-expect-error too few arguments
Route();
// @ts-expect-error too many arguments
Route('/a', '/b');
// @ts-expect-error wrong type
Route(1);
// @ts-expect-error named arguments in place of a positional one
Route({ verb: 'PUT' });
// @ts-expect-error wrong type of a named argument
Route('/a', { verb: 1 });
// @ts-expect-error unknown name
Route('/a', { verb: 'PUT', Summary: '' });
// @ts-expect-error constructor parameter
Route('/a', { path: '/b' });
// @ts-expect-error a readonly field
Route('/a', { fixed: false });
// @ts-expect-error getter only
Route('/a', { address: '' });
// @ts-expect-error a protected field
Route('/a', { spare: 1 });
// @ts-expect-error a static field
Route('/a', { limit: 1 });

const Marker = attribute(class extends Attribute {});
Marker();
Marker({});
// @ts-expect-error no parameters
Marker('always');
// @ts-expect-error no properties
Marker({ when: 'always' });

abstract class LimitAttribute extends Attribute {
  message = '';
  constructor(readonly limit: number) {
    super();
  }
}
attribute(class extends LimitAttribute {})(1, { message: '' });
// @ts-expect-error an abstract class
attribute(LimitAttribute)(1);
// @ts-expect-error abstract, without arguments
attribute(LimitAttribute)();

declare function taking<P extends unknown[]>(): new (...args: P) => { note: string };

const Optional = attribute(taking<[first: string, second?: number, ...rest: boolean[]]>());
Optional('a');
Optional('a', { note: '' });
Optional('a', 1, { note: '' });
Optional('a', 1, true, false, { note: '' });
// @ts-expect-error wrong type of an optional argument
Optional('a', 'b');

const AllOptional = attribute(taking<[first?: string]>());
AllOptional();
AllOptional({ note: '' });
AllOptional('a', { note: '' });

const Rest = attribute(taking<string[]>());
Rest();
Rest({ note: '' });
Rest('a', 'b', { note: '' });
// @ts-expect-error wrong type among the rest
Rest('a', 1);

const Options = attribute(taking<[limits: { burst: number } | string]>());
Options('none');
Options({ burst: 1 }, {});
// @ts-expect-error a trailing plain object would be taken for named arguments
Options({ burst: 1 });

attribute(taking<[{ burst: number }, number]>())({ burst: 1 }, 2);
attribute(taking<[RegExp]>())(/a/);
attribute(taking<[readonly string[]]>())(['a']);
attribute(taking<[() => object]>())(() => Date);
attribute(taking<[typeof Date]>())(Date);
attribute(taking<[unknown]>())(new Date());

declare const OverloadedAttribute: { new (text: string): Attribute; new (major: number, minor: number): Attribute };
const Overloaded = attribute(OverloadedAttribute);
Overloaded('1.2');
Overloaded(1, 2);
// @ts-expect-error matches neither overload
Overloaded(1);

Obsolete();
Obsolete('Use pay.', { error: true });
// @ts-expect-error unknown name
Obsolete('Use pay.', { fatal: true });
Tag('key', { any: 'value' });
// @ts-expect-error a key without a value
Tag('key');
