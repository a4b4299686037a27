import { argumentsOf, defineRule, miscount, nameFaults } from '../src/model/index.js';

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
    const { attribute } = given;
    const data = { decorator: application.name, attribute: attribute?.name ?? application.name };
    const related = [{ place: attribute?.node, message: 'the attribute class' }];
    if (attribute?.isAbstract) return report(node, 'abstract', data, { related, help: 'apply a concrete subclass' });
    const counts = miscount(given);
    const help = 'give each required value by position, and optional ones in a trailing object';
    if (counts) return report(node, 'count', { ...data, ...counts }, { related, help });
    for (const { fault, name, advice, related } of nameFaults(given))
      report(node, fault, { ...data, name }, { related, help: advice });
  },
});
