import { unresolvedIn } from '../src/frameworks/index.js';
import { defineRule } from '../src/model/index.js';

const FAILS = '{{consumer}} in {{module}} cannot get {{token}}, so {{outcome}}';

export default defineRule({
  name: 'resolvable-dependency',
  summary: 'Let each module see what its classes inject.',
  severity: 'error',
  messages: {
    unexported: `${FAILS}: {{owner}} provides it and does not export it.`,
    unimported: `${FAILS}: {{owner}} provides it, and {{module}} does not import that.`,
    otherRoot: `${FAILS}: {{owner}} is global, and nothing under this root imports it.`,
    unprovided: `${FAILS}: no module that it sees provides it.`,
    enhancerToken: `${FAILS}: a global enhancer is not kept under that token.`,
    strayExport:
      '{{module}} exports {{token}}, which it neither provides nor imports, so the application does not start.',
    cycle:
      '{{module}} imports {{other}}, which leads back to it with no forwardRef, so a module is read before it exists and the application does not start.',
    halfCycle:
      '{{module}} reads {{other}} before its file has run, as the two import each other, so the application does not start.',
    unfed: 'The factory of {{token}} takes {{parameter}}, for which inject lists nothing, so it is undefined.',
  },
  file(file, report) {
    for (const fault of unresolvedIn(file)) report(...fault);
  },
});
