import { renameClass } from '../src/fixes/index.js';
import { defineRule, listOf } from '../src/model/index.js';

export default defineRule({
  name: 'attribute-suffix',
  summary: 'End the name of an attribute class in Attribute.',
  severity: 'warn',
  messages: {
    suffix:
      'The name {{attribute}} does not end in {{suffixes}}, so readers cannot tell that it is an attribute class.',
  },
  options: {
    families: { enum: ['runtime', 'all'], default: 'runtime', description: 'Which attribute classes are judged.' },
    suffixes: {
      type: 'array',
      items: { type: 'string', minLength: 1 },
      minItems: 1,
      default: ['Attribute'],
      description: 'The endings that are accepted.',
    },
  },
  attributeClass(attribute, report, { families, suffixes }) {
    const { name, node, isAbstract, isRuntime, hasOwnName } = attribute;
    if (isAbstract || !hasOwnName || (!isRuntime && families !== 'all')) return;
    if (suffixes.some((suffix) => name.endsWith(suffix))) return;
    const better = `${name}${suffixes[0]}`;
    const data = { attribute: name, suffixes: listOf(suffixes, 'or') };
    report(node, 'suffix', data, { help: `rename it to ${better}`, fix: renameClass(attribute, better) });
  },
});
