import { removeRepeat } from '../src/fixes/index.js';
import { clashOf, defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'no-duplicate',
  summary: 'Apply a single-use decorator once.',
  severity: 'error',
  messages: {
    twice: '{{decorator}} stands twice on {{site}}, so {{consequence}}.',
    parameters: '{{decorator}} stands on {{site}} and on {{other}}, which share one slot, so {{consequence}}.',
  },
  application(application, report) {
    const clash = clashOf(application, 'duplicate');
    if (!clash) return;
    const { collision, upper, consequence, evidence } = clash;
    const data = { decorator: application.name, site: application.nameOfSite, other: upper.nameOfSite, consequence };
    report(application.node, data.site === data.other ? 'twice' : 'parameters', data, {
      label: 'stands again',
      help: 'remove one, or merge their arguments',
      fix: removeRepeat(application, collision),
      related: [{ place: upper.node, message: 'stands here first' }, evidence],
    });
  },
});
