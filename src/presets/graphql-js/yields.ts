import { each, type Preset } from '../format.js';
import type { Excuses, Yield } from '../yields.js';

// What both GraphQL libraries share. Paths name the arguments that may hold a decorator's options.

export const roles = { output: 'graphql:output', input: 'graphql:input', changer: 'graphql:changes-value' };

export const scalars: Preset[string] = {
  ...each('Int Float', { stands: ['number'] }),
  ID: { stands: ['string', 'number'] },
  ...each('GraphQLISODateTime GraphQLTimestamp', { stands: ['date'] }),
};

export const classes: Preset[string] = {
  ...each('ObjectType InterfaceType', { roles: [roles.output] }),
  ...each('InputType ArgsType', { roles: [roles.input] }),
};

/** A value that is sent. The scalars convert much, and a project may replace the one for dates. */
export function sent(type: string, excuses: Excuses = {}): Yield {
  return {
    type: [type],
    serializes: true,
    models: [roles.output],
    coerces: {
      string: ['number', 'boolean', 'date'],
      number: ['string', 'boolean', 'date'],
      boolean: ['number', 'date'],
      date: ['string', 'number'],
    },
    excuses: { beside: [roles.changer], ...excuses },
    consequence: 'a query for it gets an error or null',
  };
}

/** A value that arrives. */
export function received(type: string, coerces: Yield['coerces'] = {}): Yield {
  return {
    type: [type],
    models: [roles.input],
    coerces,
    excuses: { beside: [roles.changer, 'class-transformer:type'] },
    consequence: 'a value of the declared type is refused, or another arrives',
  };
}

const consequences = {
  output: 'a query fails when the value is missing',
  input: 'a request without it is refused',
};

/** The claims that a value is required. `defaults` can make it nullable, unless the options say otherwise. */
export function required(
  direction: keyof typeof consequences,
  options: string[],
  excuses: Excuses,
  defaults: Excuses = {},
): Yield[] {
  const at = (name: string): string[] => options.map((path) => `${path}.${name}`);
  const claim = {
    refuses: ['undefined', 'null'],
    consequence: consequences[direction],
    help: 'add { nullable: true }, or take the missing value out of the type',
  } satisfies Yield;
  return [
    { ...claim, unless: [...at('nullable'), ...at('defaultValue')], excuses: { ...excuses, ...defaults } },
    { ...claim, type: at('nullable'), named: ['false', 'items'], unless: at('defaultValue'), excuses },
  ];
}

/** A field's direction is that of its class. */
export function field(defaults: Excuses, coerces?: Yield['coerces']): Yield[] {
  const within = (role: string) => (claim: Yield) => ({ ...claim, within: [role] });
  const output = { beside: [roles.changer], initializer: true, supplier: true };
  return [
    ...[received('0', coerces), ...required('input', ['1', '0'], { initializer: true }, defaults)].map(
      within(roles.input),
    ),
    ...[sent('0', { supplier: true }), ...required('output', ['1', '0'], output, defaults)].map(within(roles.output)),
  ];
}

export default {
  graphql: {
    GraphQLString: { stands: ['string'] },
    GraphQLBoolean: { stands: ['boolean'] },
    ...each('GraphQLInt GraphQLFloat', { stands: ['number'] }),
    GraphQLID: { stands: ['string', 'number'] },
  },
} satisfies Preset;
