// A repeatable attribute documents a method's parameters. Look-ups keep source order.
import { Attribute, AttributeTargets, AttributeUsage, attribute, getCustomAttributes } from 'attrlint/runtime';

@AttributeUsage(AttributeTargets.Method, { allowMultiple: true })
class ParamAttribute extends Attribute {
  unit?: string;

  constructor(
    readonly name: string,
    readonly description: string,
  ) {
    super();
  }
}
const Param = attribute(ParamAttribute);

class Shipping {
  @Param('weight', 'Weight of the parcel', { unit: 'kg' })
  @Param('express', 'Whether it must arrive tomorrow')
  price(weight: number, express: boolean): number {
    return weight * (express ? 9 : 4);
  }
}

for (const { name, description, unit } of getCustomAttributes(ParamAttribute, Shipping, 'price')) {
  console.log(`${name}: ${description}${unit ? `, in ${unit}` : ''}`);
}
