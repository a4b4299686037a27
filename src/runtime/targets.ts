/** The kinds of declaration that an attribute may stand on. Combine them with `|`. */
export enum AttributeTargets {
  Class = 1,
  Method = 2,
  Field = 4,
  Getter = 8,
  Setter = 16,
  /** A member declared with the `accessor` keyword. */
  Accessor = 32,
  /** `Field`, `Getter`, `Setter` and `Accessor`. */
  Property = 60,
  /** A parameter of a method or constructor, parameter properties included. */
  Parameter = 64,
  Enum = 128,
  EnumMember = 256,
  All = 511,
}

export function targetNames(targets: AttributeTargets): string[] {
  const names: string[] = [];
  for (let bit = 1; bit < AttributeTargets.All; bit *= 2) {
    if (targets & bit) names.push(String(AttributeTargets[bit]));
  }
  return names;
}
