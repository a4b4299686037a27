import { skippedChecks } from '../src/frameworks/index.js';
import { defineRule, unreadIn } from '../src/model/index.js';

export default defineRule({
  name: 'no-unread-metadata',
  summary: 'Write only metadata that something reads.',
  severity: 'warn',
  messages: {
    unread: 'Nothing reads {{what}}, so writing it has no effect.',
    nearMiss:
      'Nothing reads {{what}}, so writing it has no effect. The project reads {{other}}, which is not the same.',
    unattached:
      '{{decorator}} is silently skipped: {{key}} is read only by {{readers}}, and no such reader is attached to {{where}}.',
    misplaced:
      '{{decorator}} is silently skipped: it puts {{key}} on the {{held}}, and {{readers}} looks for it only on the {{read}}.',
  },
  application(application, report) {
    for (const fault of skippedChecks(application)) report(...fault);
  },
  file(file, report) {
    for (const { place, what, nearMiss } of unreadIn(file)) {
      if (!nearMiss) report(place, 'unread', { what }, { help: 'add the reader, or remove the decorator' });
      else
        report(
          place,
          'nearMiss',
          { what, other: nearMiss.shown },
          { help: 'use one constant in both places', related: [{ place: nearMiss.node, message: 'the near miss' }] },
        );
    }
  },
});
