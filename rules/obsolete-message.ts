import { defineRule, lacksText } from '../src/model/index.js';

export default defineRule({
  name: 'obsolete-message',
  summary: 'Say what to use in place of an obsolete declaration.',
  severity: 'warn',
  messages: { missing: '{{decorator}} on {{site}} has no message, so its users cannot tell what to use instead.' },
  application(application, report) {
    if (application.runtimePart?.name !== 'Obsolete' || !lacksText(application)) return;
    report(
      application.node,
      'missing',
      { decorator: application.name, site: application.nameOfSite },
      { help: 'name the replacement in the first argument' },
    );
  },
});
