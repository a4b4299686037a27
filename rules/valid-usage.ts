import { joinTargets } from '../src/fixes/index.js';
import { defineRule, unknownTagWords, usageDeclaration } from '../src/model/index.js';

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
      return report(node, 'ordinaryClass', data, { help: 'extend Attribute, or remove the decorator' });
    if (usage.logicalOrs.length > 0)
      return report(node, 'logicalOr', data, { help: 'join targets with |', fix: joinTargets(application, usage) });
    if (!usage.allowsNothing) return;
    const help = 'name at least one target, and join targets with |';
    report(node, 'nothing', data, { help, fix: joinTargets(application, usage) });
  },
  file(file, report) {
    for (const { word, advice, place } of unknownTagWords(file))
      report(place, 'unknownTarget', { word }, { help: advice });
  },
});
