import { correctCall, defineRule, miscall } from '../src/model/index.js';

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
    const { fault, inner } = found;
    const { node, name } = application;
    const help = `write ${inner?.slice(1) ?? name}${fault === 'uncalled' ? '()' : ' without parentheses'}`;
    report(
      node,
      fault,
      { decorator: inner ? `${inner}, which ${name} applies,` : name },
      { help, fix: correctCall(application, found) },
    );
  },
});
