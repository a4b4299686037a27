import { activationFaults, distantLack, validationLacks, whitelistFaults } from '../src/agreement/index.js';
import { unfedParameters } from '../src/frameworks/index.js';
import { defineRule, describeLack, missingCompanion } from '../src/model/index.js';

export default defineRule({
  name: 'require-companion',
  summary: 'Give a decorator the other decorator that it needs.',
  severity: 'error',
  messages: {
    missing: '{{decorator}} has no {{companion}} on its {{place}}, so {{consequence}}.',
    distant: '{{decorator}} has no {{companion}} on {{place}}, so {{consequence}}.',
    order: '{{decorator}} needs {{companion}} {{position}} it and has it on the other side, so {{consequence}}.',
    inactive: '{{decorator}} on {{member}} needs {{call}} and nothing makes that call, so {{consequence}}.',
    activatedEarly:
      '{{decorator}} on {{member}} needs {{call}} and only a base class makes that call, so {{consequence}}.',
    activationReplaced:
      '{{decorator}} on {{member}} needs a plain {{call}} and the call has its own list, so it throws or {{consequence}}.',
    unfed: '{{parameter}} has no decorator and its method has {{decorator}}, so it is undefined in every request.',
    unchecked:
      '{{decorator}} validates a {{class}} and that class has no validator, so every value is refused as unknown.',
    stripped:
      '{{decorator}} documents {{property}} and it has no validator, so the whitelist strips it from every request.',
    strippedRead: '{{property}} has no validator in {{class}}, so the whitelist never lets it through to this handler.',
    strippedAll: '{{class}} has no validator, so the whitelist lets none of its properties through to this handler.',
    forbidden:
      '{{decorator}} documents {{property}} and it has no validator, so every request that sends it is refused.',
    forbiddenField:
      'The field {{property}} is on every instance and has no validator, so every request is refused for having it.',
    forbiddenKey:
      '{{decorator}} reads {{property}} and {{class}} has no validator for it, so every request that sends it is refused.',
  },
  file(file, report) {
    for (const fault of validationLacks(file)) report(...fault);
    for (const fault of whitelistFaults(file)) report(...fault);
  },
  application(application, report) {
    for (const fault of activationFaults(application)) report(...fault);
    for (const fault of unfedParameters(application)) report(...fault);
    const distant = distantLack(application);
    if (distant) report(...distant);
    const lack = missingCompanion(application);
    if (!lack) return;
    const { node, name } = application;
    const { requirement, misordered } = lack;
    const data = describeLack(application, lack);
    if (!misordered) return report(node, 'missing', data, { help: `add ${requirement.add}, or remove ${name}` });
    report(node, 'order', data, {
      help: `move ${misordered.name} ${data.position} ${name}`,
      related: [{ place: misordered.node, message: 'is on the wrong side' }],
    });
  },
});
