import { exposeArgument, makeReadOnly, storeArgument } from '../src/fixes/index.js';
import { accessorFaults, defineRule, parametersIn } from '../src/model/index.js';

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
    for (const parameter of parametersIn(attribute)) {
      if (parameter.isOptional || parameter.isOptionsObject) continue;
      for (const { kind, member, place, advice, related } of accessorFaults(parameter)) {
        const data = { attribute: attribute.name, parameter: parameter.name, member: member?.name ?? '' };
        const details = { related, help: advice };
        if (kind === 'missing') report(place, kind, data, { ...details, fix: exposeArgument(parameter) });
        if (kind === 'mismatch') report(place, kind, data, details);
        if (kind === 'dropped') report(place, kind, data, { ...details, fix: storeArgument(parameter, member) });
        if (kind === 'writable')
          report(place, kind, data, {
            ...details,
            fix: member.isImplied ? undefined : makeReadOnly(attribute.project, member),
          });
      }
    }
  },
});
