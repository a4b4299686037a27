// An obsolete method still runs. The analyzer reports each use, with the message.
import { Obsolete, ObsoleteAttribute, getCustomAttribute } from 'attrlint/runtime';

class Cart {
  constructor(readonly prices: number[]) {}

  total(): number {
    return this.prices.reduce((sum, price) => sum + price, 0);
  }

  @Obsolete('Use total().')
  sum(): number {
    return this.total();
  }
}

console.log(new Cart([3, 4]).sum());
console.log(getCustomAttribute(ObsoleteAttribute, Cart, 'sum')?.message);
