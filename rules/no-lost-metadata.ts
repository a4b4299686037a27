import { defineRule, listOf, moveWrapper } from '../src/model/index.js';

export default defineRule({
  name: 'no-lost-metadata',
  summary: 'Do not replace a function after another decorator has stored metadata on it.',
  severity: 'error',
  messages: { lost: '{{wrapper}} replaces {{site}} after {{victim}} stored {{what}} on it, so {{consequence}}.' },
  application(application, report) {
    const { losses, name } = application;
    const loss = losses.findLast(({ write }) => write?.loss) ?? losses[0];
    if (!loss) return;
    const { victim, write, key, node, part } = loss;
    const victims = [...new Set(losses.map((each) => each.victim))];
    const what = write && write.value === undefined ? `its ${write.what}` : (key ?? 'metadata');
    const consequence =
      write?.loss ?? (write && write.value === undefined ? `the ${write.what} is lost` : 'no reader finds it');
    const site = victim.site.kind === 'parameter' ? application.nameOfSite : victim.nameOfSite;
    const canMove = victims.every((other) => other !== application && other.site.node === application.site.node);
    report(
      application.node,
      'lost',
      { wrapper: name, site, victim: victim === application ? `its own @${part}` : victim.name, what, consequence },
      {
        label: 'replaces the function',
        help: canMove
          ? `move ${name} below ${listOf(victims.map((other) => other.name))}`
          : `make ${name} copy the metadata to the new function`,
        fix: canMove ? moveWrapper(application) : undefined,
        related: [
          ...victims.slice(0, 5).map((other) => ({ place: other.node, message: 'is lost' })),
          { place: node, message: 'the replacement' },
        ],
      },
    );
  },
});
