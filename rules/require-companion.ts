import { defineRule, describeLack, missingCompanion } from '../src/model/index.js';

export default defineRule({
  name: 'require-companion',
  summary: 'Give a decorator the other decorator that it needs.',
  severity: 'error',
  messages: {
    missing: '{{decorator}} has no {{companion}} on its {{place}}, so {{consequence}}.',
    order: '{{decorator}} needs {{companion}} {{position}} it and has it on the other side, so {{consequence}}.',
  },
  application(application, report) {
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
