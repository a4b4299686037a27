import { Attribute, AttributeTargets, AttributeUsage, attribute } from 'attrlint/runtime';

@AttributeUsage(AttributeTargets.Method)
export class RequiresRoleAttribute extends Attribute {
  constructor(public role: string) {
    super();
  }
}
export const RequiresRole = attribute(RequiresRoleAttribute);

@AttributeUsage(AttributeTargets.Method)
export class RouteAttribute extends Attribute {
  constructor(
    readonly path: string,
    readonly verb = 'GET',
  ) {
    super();
  }
}
export const Route = attribute(RouteAttribute);
