import { defineRule, joinTargets, similar, unknownTagWords, usageDeclaration } from '../src/model/index.js';

const WORDS = 'class method field getter setter accessor property parameter enum enum-member all allowMultiple'.split(
  ' ',
);

export default defineRule({
  name: 'valid-usage',
  summary: 'Declare a usage that means what it says.',
  severity: 'error',
  messages: {
    ordinaryClass: '{{name}} does not extend Attribute, so AttributeUsage throws when the class is defined.',
    logicalOr: 'The targets of {{name}} are joined with ||, so only the first of them counts.',
    nothing: 'The targets of {{name}} come to nothing, so it can stand nowhere.',
    unknownTarget: "The @attributeUsage tag names '{{word}}', which is no target, so the tag is not checked.",
  },
  application(application, report) {
    const usage = usageDeclaration(application);
    if (!usage) return;
    const { node } = application;
    const data = { name: application.nameOfSite };
    if (usage.isOnOrdinaryClass)
      report(node, 'ordinaryClass', data, { help: 'extend Attribute, or remove the decorator' });
    else if (usage.logicalOrs.length > 0)
      report(node, 'logicalOr', data, { help: 'join targets with |', fix: joinTargets(application, usage) });
    else if (usage.allowsNothing)
      report(node, 'nothing', data, {
        help: 'name at least one target, and join targets with |',
        fix: joinTargets(application, usage),
      });
  },
  file(file, report) {
    for (const { word, place } of unknownTagWords(file)) {
      const guess = similar(word, WORDS);
      report(
        place,
        'unknownTarget',
        { word },
        { help: guess ? `did you mean '${guess}'?` : `use ${WORDS.join(', ')}` },
      );
    }
  },
});
