import { argumentsOf, defineRule, listOf, similar } from '../src/model/index.js';

export default defineRule({
  name: 'valid-arguments',
  summary: 'Give an attribute the arguments that it takes.',
  severity: 'error',
  messages: {
    abstract: '{{attribute}} is abstract, so {{decorator}} cannot be applied.',
    count: '{{decorator}} takes {{expected}} positional arguments and is given {{count}}.',
    unknown: "{{attribute}} has no property '{{name}}', so it is no named argument of {{decorator}}.",
    repeated: "{{decorator}} is given the named argument '{{name}}' twice, so the first value is lost.",
    notSettable:
      "'{{name}}' of {{attribute}} is not a publicly readable and writable property, so it is no named argument of {{decorator}}.",
  },
  application(application, report) {
    const given = argumentsOf(application);
    if (!given) return;
    const { node } = application;
    const { attribute, counts, accepted, named, settable } = given;
    const data = { decorator: application.name, attribute: attribute?.name ?? application.name };
    const related = [{ place: attribute?.node, message: 'the attribute class' }];
    if (attribute?.isAbstract) return report(node, 'abstract', data, { related, help: 'apply a concrete subclass' });
    const fits = counts.some((count) => accepted.some(({ least, most }) => least <= count && count <= most));
    if (counts.length > 0 && accepted.length > 0 && !fits) {
      const ranges = accepted.map(({ least, most }) =>
        least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`,
      );
      const help = 'give each required value by position, and optional ones in a trailing object';
      return report(
        node,
        'count',
        { ...data, expected: listOf(ranges, 'or'), count: counts[0] ?? 0 },
        { related, help },
      );
    }
    const members = attribute?.members ?? [];

    for (const [index, name] of named.entries()) {
      const member = members.find((candidate) => candidate.name === name);
      if (named.indexOf(name) < index) report(node, 'repeated', { ...data, name }, { help: 'remove one' });
      else if (member && !(member.isReadable && member.writer))
        report(
          node,
          'notSettable',
          { ...data, name },
          { related: [{ place: member.node, message: 'declared here' }], help: 'remove the argument' },
        );
      else if (!member && settable && !settable.includes(name)) {
        const guess = similar(name, settable);
        report(
          node,
          'unknown',
          { ...data, name },
          { related, help: guess ? `did you mean '${guess}'?` : `its named arguments: ${listOf(settable) || 'none'}` },
        );
      }
    }
  },
});
