import { correctCall } from '../src/fixes/index.js';
import { defineRule, describeMiscall, miscall } from '../src/model/index.js';

export default defineRule({
  name: 'valid-call',
  summary: 'Call a decorator factory, and do not call a plain decorator.',
  severity: 'error',
  messages: {
    uncalled: '{{decorator}} is a factory and is not called, so the decorator that it makes is never applied.',
    called: '{{decorator}} is a plain decorator and is called, so it never gets the declaration.',
  },
  application(application, report) {
    const found = miscall(application);
    if (!found) return;
    const { decorator, correct } = describeMiscall(application, found);
    report(
      application.node,
      found.fault,
      { decorator },
      { help: `write ${correct}`, fix: correctCall(application, found) },
    );
  },
});
