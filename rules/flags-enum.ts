import { defineRule, flagsEnumsIn } from '../src/model/index.js';

const EVERYTHING = 0xffff_ffffn;

export default defineRule({
  name: 'flags-enum',
  summary: 'Build the members of a flags enum from its single bits.',
  severity: 'warn',
  messages: {
    unnamedBit: '{{member}} has bits that no single-bit member has ({{bits}}), so no flag can test or clear them.',
  },
  file(file, report) {
    for (const flags of flagsEnumsIn(file)) {
      const named = flags.reduce((sum, { bits }) => (bits & (bits - 1n) ? sum : sum | bits), 0n);
      for (const { node, name, bits } of flags) {
        const unnamed = bits === EVERYTHING ? 0n : bits & ~named;
        if (unnamed)
          report(
            node,
            'unnamedBit',
            { member: name, bits: `0x${unnamed.toString(16)}` },
            { help: 'give it a power of two, or combine other members with |' },
          );
      }
    }
  },
});
