import { getCustomAttribute } from 'attrlint/runtime';
import { RequiresRoleAttribute, RouteAttribute } from './attributes.js';
import { Orders } from './orders.js';

/** The method of Orders that answers a request, if the user may call it. */
export function findHandler(verb: string, path: string, roles: string[]): string | undefined {
  return Object.getOwnPropertyNames(Orders.prototype).find((method) => {
    const route = getCustomAttribute(RouteAttribute, Orders, method);
    const required = getCustomAttribute(RequiresRoleAttribute, Orders, method);
    return route?.verb === verb && route.path === path && (!required || roles.includes(required.role));
  });
}
