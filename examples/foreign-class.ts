// A description on a class whose source is not yours to edit.
import { EventEmitter } from 'node:events';
import { Attribute, AttributeTargets, AttributeUsage, annotate, attribute, getCustomAttribute } from 'attrlint/runtime';

@AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)
class DescriptionAttribute extends Attribute {
  constructor(readonly text: string) {
    super();
  }
}
const Description = attribute(DescriptionAttribute);

annotate(EventEmitter, Description('Calls listeners when something happens'));
annotate(EventEmitter, 'once', Description('Listens for the next event only'));

class Doorbell extends EventEmitter {}

console.log(getCustomAttribute(DescriptionAttribute, EventEmitter)?.text);
console.log(getCustomAttribute(DescriptionAttribute, Doorbell, 'once')?.text);
