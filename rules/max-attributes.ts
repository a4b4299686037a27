import { applicationsBySite, defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'max-attributes',
  summary: 'Limit the number of decorators on one declaration.',
  severity: 'off',
  messages: { tooMany: '{{site}} has {{count}} decorators, which is more than {{max}}.' },
  options: {
    max: { type: 'integer', minimum: 0, default: 5, description: 'The most decorators that one declaration may have.' },
  },
  file(file, report, { max }) {
    const help = 'compose those that belong together into one decorator';
    for (const stack of applicationsBySite(file)) {
      const extra = stack[max];
      if (extra) report(extra.node, 'tooMany', { site: extra.nameOfSite, count: stack.length, max }, { help });
    }
  },
});
