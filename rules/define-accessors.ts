import { defineRule, exposeArgument, makeReadOnly, storeArgument } from '../src/model/index.js';

export default defineRule({
  name: 'define-accessors',
  summary: 'Give each positional argument of an attribute a public, read-only member.',
  severity: 'error',
  messages: {
    missing:
      "{{attribute}} has no public, readable member for its parameter '{{parameter}}', so no one can read the argument.",
    mismatch:
      "The parameter '{{parameter}}' of {{attribute}} does not fit the type of '{{member}}', so that member cannot give the argument back.",
    dropped:
      "The constructor of {{attribute}} drops its parameter '{{parameter}}', so '{{member}}' never holds the argument.",
    writable: "'{{member}}' holds a positional argument of {{attribute}} and is writable, so any reader can change it.",
  },
  attributeClass(attribute, report) {
    for (const parameter of attribute.parameters) {
      if (parameter.isOptional || parameter.isOptionsObject) continue;
      const { node, member } = parameter;
      const data = { attribute: attribute.name, parameter: parameter.name, member: member?.name ?? '' };
      const related = member?.node === node ? [] : [{ place: member?.node, message: 'the member of that name' }];
      if (!member?.isReadable) {
        if (member ?? attribute.isWhole)
          report(node, 'missing', data, {
            related,
            help: `declare a public, readonly member '${parameter.name}' and assign it`,
            fix: exposeArgument(parameter),
          });
      } else if (parameter.mismatches(member)) {
        report(node, 'mismatch', data, { related, help: 'give the member the type of the parameter' });
        continue;
      } else if (parameter.isDroppedBefore(member)) {
        report(node, 'dropped', data, {
          related,
          help: 'store the parameter, or pass it to super()',
          fix: storeArgument(parameter, member),
        });
      }
      if (member?.writer && member.owner === attribute.node) {
        const help = member.kind === 'field' ? 'make it readonly' : 'remove the setter, or make it private';
        report(member.writer, 'writable', data, {
          help,
          fix: makeReadOnly(attribute.project, member),
          related: member.writer === node ? [] : [{ place: node, message: 'the parameter' }],
        });
      }
    }
  },
});
