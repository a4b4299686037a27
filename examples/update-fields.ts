// A marker selects the fields that an update sends.
import { Attribute, AttributeTargets, AttributeUsage, attribute, isDefined } from 'attrlint/runtime';

@AttributeUsage(AttributeTargets.Field)
class UpdatableAttribute extends Attribute {}
const Updatable = attribute(UpdatableAttribute);

class Account {
  id = 7;

  @Updatable()
  email = 'ann@example.com';
}

class BusinessAccount extends Account {
  balance = 120;

  @Updatable()
  company = 'Acme';
}

function updateBody(entity: object): string {
  const fields = Object.keys(entity).filter((field) => isDefined(UpdatableAttribute, entity, field));
  return JSON.stringify(entity, fields);
}

console.log(updateBody(new BusinessAccount()));
