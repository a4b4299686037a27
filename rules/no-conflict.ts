import { clashOf, defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'no-conflict',
  summary: 'Do not combine decorators that overwrite each other.',
  severity: 'error',
  messages: {
    conflict: '{{decorator}} conflicts with {{other}} on {{site}}, so {{consequence}}.',
    inside: '{{decorator}} applies both {{first}} and {{second}} to {{site}}, so {{consequence}}.',
  },
  application(application, report) {
    const clash = clashOf(application, 'conflict');
    if (!clash) return;
    const { node, name, nameOfSite: site } = application;
    const { upper, first, second, consequence, evidence } = clash;
    if (upper === application) {
      const help = `remove one of them from ${name}`;
      return report(node, 'inside', { decorator: name, site, first, second, consequence }, { help });
    }
    const related = [{ place: upper.node, message: 'conflicts with this' }, evidence];
    const details = { label: 'writes the same slot', help: 'keep one of the two', related };
    report(node, 'conflict', { decorator: second, other: first, site, consequence }, details);
  },
});
