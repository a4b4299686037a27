import type { Entry } from '../../../effects/catalog.js';
import type { Reader } from '../../../effects/reader.js';

/** The description of `package#Export`. */
export function specOf({ reader }: { reader: Reader }, label: string | undefined): Entry['spec'] | undefined {
  const [module = '', name = ''] = label?.split('#') ?? [];
  return reader.catalog.entry(module, name)?.spec;
}
