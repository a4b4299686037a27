import { keyId } from '../../effects/constants.js';
import { showKey, Unknown } from '../../interpreter/index.js';
import { frameworkKeys } from '../../presets/nest-common/keys.js';
import { pathOf, rangeOf } from '../places.js';
import type { WriteFact } from '../project/facts.js';
import type { Application } from './application.js';

export function isFrameworkKey(key: unknown): boolean {
  return (
    typeof key === 'string' &&
    frameworkKeys.some((known) => (known.endsWith('*') ? key.startsWith(known.slice(0, -1)) : key === known))
  );
}

/** The keys that an application writes and that only the project can be expected to read. */
export function writesOf({ effects, site }: Application): WriteFact[] {
  return effects.keyWrites.flatMap(({ store, key, node, isForeign }) => {
    const id = keyId(key);
    if (
      !node ||
      id === undefined ||
      isForeign ||
      key instanceof Unknown ||
      (store === 'context' && key === site.member) ||
      isFrameworkKey(key)
    )
      return [];
    const { start, end } = rangeOf(node);
    return [{ store, id, shown: showKey(key), file: pathOf(node), start, end }];
  });
}
