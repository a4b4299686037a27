import { consequenceOf, defineRule, removeRepeat } from '../src/model/index.js';

export default defineRule({
  name: 'no-duplicate',
  summary: 'Apply a single-use decorator once.',
  severity: 'error',
  messages: {
    twice: '{{decorator}} stands twice on {{site}}, so {{consequence}}.',
    parameters: '{{decorator}} stands on {{site}} and on {{other}}, which share one slot, so {{consequence}}.',
  },
  application(application, report) {
    const collision = application.collisions.find(({ duplicate }) => duplicate);
    if (!collision) return;
    const { upper, node } = collision;
    const data = {
      decorator: application.name,
      site: application.nameOfSite,
      other: upper.nameOfSite,
      consequence: consequenceOf(collision),
    };
    report(application.node, data.site === data.other ? 'twice' : 'parameters', data, {
      label: 'stands again',
      help: 'remove one, or merge their arguments',
      fix: removeRepeat(application, collision),
      related: [
        { place: upper.node, message: 'stands here first' },
        { place: node, message: collision.throws ? 'throws here' : 'overwrites here' },
      ],
    });
  },
});
