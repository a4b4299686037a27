import { defineRule, flagsEnumsIn, unnamedBits } from '../src/model/index.js';

export default defineRule({
  name: 'flags-enum',
  summary: 'Build the members of a flags enum from its single bits.',
  severity: 'warn',
  messages: {
    unnamedBit: '{{member}} has bits that no single-bit member has ({{bits}}), so no flag can test or clear them.',
  },
  file(file, report) {
    const help = 'give it a power of two, or combine other members with |';
    for (const { node, name, bits } of flagsEnumsIn(file).flatMap(unnamedBits))
      report(node, 'unnamedBit', { member: name, bits }, { help });
  },
});
