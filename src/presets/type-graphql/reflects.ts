import type { DecoratorSpec, Preset } from '../format.js';
import { noScalar } from '../reflection.js';

const typed = (explicit: string, argument = '0'): DecoratorSpec => ({
  reflects: {
    reads: 'type',
    unless: { arguments: [argument] },
    refuses: noScalar,
    consequence: 'TypeGraphQL throws before the schema is built',
    explicit,
  },
});

export default {
  'type-graphql': {
    Field: typed('@Field(() => Type)'),
    Query: typed('@Query(() => Type)'),
    Mutation: typed('@Mutation(() => Type)'),
    Subscription: typed('@Subscription(() => Type)'),
    Args: typed('@Args(() => Type)'),
    Arg: typed('@Arg(name, () => Type)', '1'),
  },
} satisfies Preset;
