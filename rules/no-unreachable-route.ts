import { unreachableIn } from '../src/frameworks/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'no-unreachable-route',
  summary: 'Let each route get its requests.',
  severity: 'error',
  messages: {
    shadow: '{{route}} is never reached, because {{other}} comes first and hands its requests to {{handler}}.',
    repeat: '{{route}} is never reached, because {{handler}} comes first with the same verb and path.',
    refused:
      '{{route}} has the verb and path of {{handler}}, so the router refuses it and the application does not start.',
  },
  file(file, report) {
    for (const fault of unreachableIn(file)) report(...fault);
  },
});
