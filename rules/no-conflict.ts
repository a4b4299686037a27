import { consequenceOf, defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'no-conflict',
  summary: 'Do not combine decorators that overwrite each other.',
  severity: 'error',
  messages: {
    conflict: '{{decorator}} conflicts with {{other}} on {{site}}, so {{consequence}}.',
    inside: '{{decorator}} applies both {{first}} and {{second}} to {{site}}, so {{consequence}}.',
  },
  application(application, report) {
    const collision = application.collisions.find(({ duplicate }) => !duplicate);
    if (!collision) return;
    const { upper, node, parts = [] } = collision;
    const data = { decorator: application.name, site: application.nameOfSite, consequence: consequenceOf(collision) };
    if (upper === application) {
      return report(
        application.node,
        'inside',
        { ...data, first: `@${parts[1]}`, second: `@${parts[0]}` },
        { help: `remove one of them from ${application.name}` },
      );
    }
    const through = (name: string, part: string | undefined, isDirect: boolean): string =>
      part && !isDirect ? `${name} (through @${part})` : name;
    const names = {
      decorator: through(application.name, parts[1], application.isDirect),
      other: through(upper.name, parts[0], upper.isDirect),
    };
    report(
      application.node,
      'conflict',
      { ...data, ...names },
      {
        label: 'writes the same slot',
        help: 'keep one of the two',
        related: [
          { place: upper.node, message: 'conflicts with this' },
          { place: node, message: collision.throws ? 'throws here' : 'overwrites here' },
        ],
      },
    );
  },
});
