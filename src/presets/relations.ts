import type { ArgumentPath, DecoratorSpec } from './format.js';

/** What an ORM's relation holds: instances of the class at `type`, one or a list of them. */
export function relationTo(count: 'one' | 'many', type?: ArgumentPath[], unless?: ArgumentPath[]): DecoratorSpec {
  const consequence = 'a loaded value is not of its declared type';
  return { yields: [{ type, list: count === 'many', nominal: true, unless, consequence }] };
}
