import { defineRule, missingCompanion } from '../src/model/index.js';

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
    const { node, name, site } = application;
    const { add, on, position = '', consequence } = lack.requirement;
    const place =
      on === 'class'
        ? 'class'
        : site.kind === 'parameter' && site.member === undefined
          ? 'parameter'
          : site.kind === 'method' || site.kind === 'parameter'
            ? 'method'
            : 'member';
    const data = {
      decorator: lack.inner ? `${name} (through ${lack.inner})` : name,
      companion: add.replace(/^an? /, ''),
      place,
      position,
      consequence,
    };
    const { misordered } = lack;
    if (!misordered) return report(node, 'missing', data, { help: `add ${add}, or remove ${name}` });
    report(node, 'order', data, {
      help: `move ${misordered.name} ${position} ${name}`,
      related: [{ place: misordered.node, message: 'is on the wrong side' }],
    });
  },
});
