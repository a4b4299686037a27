import type { Application } from '../applications/application.js';
import type { Place } from '../places.js';
import { listOf } from '../wording.js';

/** What a wrapper loses by replacing a function. The words are for the loss that tells most. */
export interface LostMetadata {
  words: { site: string; victim: string; what: string; consequence: string };
  victims: Application[];
  replacement: Place | undefined;
  /** All the victims stand on the wrapper's own declaration, so it can go below them. */
  canMove: boolean;
  advice: string;
}

export function lostMetadata(wrapper: Application): LostMetadata | undefined {
  const { losses, name } = wrapper;
  const loss = losses.findLast(({ write }) => write?.loss) ?? losses[0];
  if (!loss) return undefined;
  const { victim, write, key, node, part } = loss;
  const victims = [...new Set(losses.map((each) => each.victim))];
  const canMove = victims.every((other) => other !== wrapper && other.site.node === wrapper.site.node);
  const isNamed = write && write.value === undefined;
  return {
    words: {
      site: victim.site.kind === 'parameter' ? wrapper.nameOfSite : victim.nameOfSite,
      victim: victim === wrapper ? `its own @${part}` : victim.name,
      what: isNamed ? `its ${write.what}` : (key ?? 'metadata'),
      consequence: write?.loss ?? (isNamed ? `the ${write.what} is lost` : 'no reader finds it'),
    },
    victims,
    replacement: node,
    canMove,
    advice: canMove
      ? `move ${name} below ${listOf(victims.map((other) => other.name))}`
      : `make ${name} copy the metadata to the new function`,
  };
}
