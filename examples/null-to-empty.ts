// An attribute does nothing by itself. Here, a function reads it and turns null into an empty string.
import { Attribute, AttributeTargets, AttributeUsage, attribute, isDefined } from 'attrlint/runtime';

@AttributeUsage(AttributeTargets.Field)
class NullToEmptyAttribute extends Attribute {}
const NullToEmpty = attribute(NullToEmptyAttribute);

class Contact {
  @NullToEmpty()
  nickname: string | null = null;

  @NullToEmpty()
  city: string | null = 'Oslo';

  phone: string | null = null;
}

function normalize(record: object): void {
  for (const [field, value] of Object.entries(record)) {
    if (value === null && isDefined(NullToEmptyAttribute, record, field)) Reflect.set(record, field, '');
  }
}

const contact = new Contact();
normalize(contact);
console.log(JSON.stringify(contact));
