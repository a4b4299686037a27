import { type Application, defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'max-attributes',
  summary: 'Limit the number of decorators on one declaration.',
  severity: 'off',
  messages: { tooMany: '{{site}} has {{count}} decorators, which is more than {{max}}.' },
  options: {
    max: { type: 'integer', minimum: 0, default: 5, description: 'The most decorators that one declaration may have.' },
  },
  file({ applications }, report, { max }) {
    const bySite = new Map<unknown, Application[]>();
    for (const application of applications) {
      if (!bySite.get(application.site)?.push(application)) bySite.set(application.site, [application]);
    }
    for (const stack of bySite.values()) {
      const extra = stack[max];
      if (extra)
        report(
          extra.node,
          'tooMany',
          { site: extra.nameOfSite, count: stack.length, max },
          { help: 'compose those that belong together into one decorator' },
        );
    }
  },
});
