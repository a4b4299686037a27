import { defineRule, describeMisplacement, misplacement } from '../src/model/index.js';

export default defineRule({
  name: 'valid-target',
  summary: 'Put a decorator only where it works.',
  severity: 'error',
  messages: {
    target: '{{decorator}} is not valid on {{site}}, so {{consequence}}. Its targets, by {{source}}: {{targets}}.',
    inner:
      '{{decorator}} applies {{inner}}, which is not valid on {{site}}, so {{consequence}}. Its targets, by {{source}}: {{targets}}.',
    illegal: '@{{decorator}} stands on {{site}}, where the language allows no decorator, so it is never applied.',
  },
  application(application, report) {
    const fault = misplacement(application);
    if (!fault) return;
    const { inner, targets, evidence } = fault;
    report(application.node, inner ? 'inner' : 'target', describeMisplacement(application, fault), {
      label: `on ${application.kindOfSite}`,
      help: targets.length > 0 ? 'move it to one of its targets, or remove it' : 'remove it',
      related: evidence && [evidence],
    });
  },
  file({ strays }, report) {
    const help = 'remove it, or move it to a class or a member';
    for (const stray of strays) report(stray, 'illegal', { decorator: stray.name, site: stray.place }, { help });
  },
});
