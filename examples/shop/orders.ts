import { RequiresRole, Route } from './attributes.js';

export class Orders {
  private readonly open = new Set(['A-1001', 'A-1002']);

  @Route('/orders')
  list(): string[] {
    return [...this.open];
  }

  @Route('/orders/cancel', 'POST')
  @RequiresRole('support')
  cancel(id: string): boolean {
    return this.open.delete(id);
  }

  @RequiresRole('admin')
  purge = (): void => this.open.clear();
}
