import { idleModules, unregistered } from '../src/frameworks/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'require-registration',
  summary: 'List each controller, job and listener in a module.',
  severity: 'warn',
  messages: {
    unlisted: '{{class}} has {{decorator}} and no module lists it, so {{consequence}}.',
    misplaced: '{{class}} has {{decorator}} and is listed among the {{other}}, not the {{list}}, so {{consequence}}.',
    unimported: '{{class}} has {{decorator}} and no application imports {{module}}, so {{consequence}}.',
    unrun: '{{class}} has {{decorator}} and nothing under {{module}} imports {{runner}}, so {{consequence}}.',
  },
  file(file, report) {
    for (const fault of idleModules(file)) report(...fault);
  },
  application(application, report) {
    for (const fault of unregistered(application)) report(...fault);
  },
});
