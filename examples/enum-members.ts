// The language allows no decorator in an enum, so annotate attaches the attributes.
import { Attribute, AttributeTargets, AttributeUsage, annotate, attribute, getCustomAttribute } from 'attrlint/runtime';

@AttributeUsage(AttributeTargets.EnumMember)
class LabelAttribute extends Attribute {
  constructor(readonly text: string) {
    super();
  }
}
const Label = attribute(LabelAttribute);

enum Priority {
  Low,
  Normal,
  High,
}
annotate(Priority, 'Low', Label('When there is time'));
annotate(Priority, 'High', Label('Drop everything'));

function label(priority: Priority): string {
  const member = Priority[priority];
  return getCustomAttribute(LabelAttribute, Priority, member)?.text ?? member;
}

for (const priority of [Priority.Low, Priority.Normal, Priority.High]) console.log(label(priority));
