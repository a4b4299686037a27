import { moveWrapper } from '../src/fixes/index.js';
import { defineRule, lostMetadata } from '../src/model/index.js';

export default defineRule({
  name: 'no-lost-metadata',
  summary: 'Do not replace a function after another decorator has stored metadata on it.',
  severity: 'error',
  messages: { lost: '{{wrapper}} replaces {{site}} after {{victim}} stored {{what}} on it, so {{consequence}}.' },
  application(application, report) {
    const lost = lostMetadata(application);
    if (!lost) return;
    const { words, victims, replacement, canMove, advice } = lost;
    const data = { wrapper: application.name, ...words };
    report(application.node, 'lost', data, {
      label: 'replaces the function',
      help: advice,
      fix: canMove ? moveWrapper(application) : undefined,
      related: [
        ...victims.slice(0, 5).map(({ node }) => ({ place: node, message: 'is lost' })),
        { place: replacement, message: 'the replacement' },
      ],
    });
  },
});
