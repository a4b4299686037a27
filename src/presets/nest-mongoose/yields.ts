import type { Preset, ValueKind } from '../format.js';
import type { Yield } from '../yields.js';

const CASTS: Record<string, ValueKind> = { String: 'string', Number: 'number', Boolean: 'boolean', Date: 'date' };

/** Each place of a type, with the objects of options around it. A place inside a list has `.0`. */
const PLACES: Record<string, string[]> = {
  '0': [],
  '0.type': ['0'],
  '0.0': [],
  '0.0.type': ['0.0'],
  '0.type.0': ['0'],
  '0.type.0.type': ['0', '0.type.0'],
};

// A class or an object may make a path of mixed type, which takes anything. So only these types are judged.
const yields = Object.entries(CASTS).flatMap(([name, kind]) =>
  Object.entries(PLACES).map(([place, options]): Yield => ({
    type: [place],
    named: [`#${name}`, `mongoose#Schema.Types.${name}`, `mongoose#SchemaTypes.${name}`],
    kinds: [kind],
    list: place.includes('.0'),
    // A populated reference holds a document.
    unless: options.flatMap((at) => [`${at}.get`, `${at}.ref`, `${at}.refPath`]),
    when: { targets: ['field'] },
    consequence: 'Mongoose casts a value of the declared type, or refuses it',
  })),
);

const subdocument: Yield = {
  type: ['0.type'],
  named: ['@nestjs/mongoose#SchemaFactory.createForClass'],
  kinds: ['object'],
  list: false,
  declared: ['array'],
  unless: ['0.get', '0.set'],
  when: { targets: ['field'] },
  consequence: 'Mongoose refuses a list',
  help: 'put the schema in brackets',
};

export default { '@nestjs/mongoose': { Prop: { yields: [...yields, subdocument] } } } satisfies Preset;
