import { defineRule, obsoleteUsesIn } from '../src/model/index.js';

export default defineRule({
  name: 'no-obsolete',
  summary: 'Do not use a declaration that is marked as obsolete.',
  severity: 'warn',
  messages: { obsolete: '{{name}} is obsolete.', explained: '{{name}} is obsolete: {{message}}' },
  file(file, report) {
    for (const { node, name, message, isError, mark } of obsoleteUsesIn(file)) {
      report(
        node,
        message ? 'explained' : 'obsolete',
        { name, message: message ?? '' },
        { isError, related: [{ place: mark.node, message: 'marked here' }] },
      );
    }
  },
});
