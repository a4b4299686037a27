import { each, type Preset } from '../format.js';
import { classes, field, received, required, roles, scalars, sent } from '../graphql-js/yields.js';
import type { Yield } from '../yields.js';
import { plugin } from './reflects.js';

const changer = { roles: [roles.changer] };

/** Without a type function the schema is written by hand, and the decorators do not shape it. */
const onMethod = { beside: changer.roles, untypedMethod: true };

/** What a global pipe may make of an argument. */
const piped: Yield['coerces'] = { string: ['number', 'date'], number: ['string', 'date'], date: ['string'] };

function unless(paths: string[], claims: Yield[]): Yield[] {
  return claims.map((claim) => ({ ...claim, unless: [...(claim.unless ?? []), ...paths] }));
}

const named = (path: string, claims: Yield[]): Yield[] =>
  claims.map((claim) => ({ ...claim, when: { given: [path] } }));

export default {
  '@nestjs/graphql': {
    ...scalars,
    ...classes,
    Field: { yields: unless(['0.middleware', '1.middleware'], field({ plugin }, piped)) },
    ...each('Query Mutation', { yields: [sent('0'), ...required('output', ['1'], onMethod)] }),
    ...each('ResolveField ResolveProperty', {
      supplies: { name: ['0', '0.name', '1.name'], host: 'nest:resolver' },
      yields: unless(
        ['1.middleware', '2.middleware'],
        [
          ...['0', '1'].map((type) => sent(type, { supplier: true })),
          ...required('output', ['2', '1'], { ...onMethod, supplier: true }),
        ],
      ),
    }),
    // Further arguments are pipes. Without a name, the parameter takes all arguments and is never missing.
    Args: {
      yields: [
        ...unless(['2'], [received('1.type', piped)]),
        ...unless(['1'], [received('0.type', piped)]),
        ...named('0', unless(['0.name', '0.type', '0.transform'], required('input', ['1'], { untypedMethod: true }))),
        ...named('0.name', unless(['0.prototype'], required('input', ['0'], { untypedMethod: true }))),
      ],
    },
    UseFieldMiddleware: changer,
  },
  '@nestjs/common': each('UseInterceptors UsePipes', changer),
} satisfies Preset;
