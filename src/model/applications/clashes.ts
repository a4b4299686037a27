import type { Collision } from '../../effects/collisions.js';
import type { Place } from '../places.js';
import { through } from '../wording.js';
import type { Application } from './application.js';

/** A collision, in the words of a message. */
export interface Clash {
  collision: Collision<Application>;
  /** The application that it collides with: itself, if it applies both. */
  upper: Application;
  /** The names of the upper and the lower of the two. */
  first: string;
  second: string;
  consequence: string;
  evidence: { place: Place | undefined; message: string };
}

/** What a collision leads to, as a clause that follows "so". */
function consequenceOf({ write, key, throws, lower, upper }: Collision<Application>): string {
  if (write?.collision) return write.collision;
  if (throws || write?.repeat === 'throw') return 'it throws when the class is defined';
  const isStacked = lower !== upper && lower.site.node === upper.site.node;
  const winner = !isStacked || write?.wins === 'unknown' ? 'one' : `the ${write?.wins ?? 'top'}`;
  return `only ${winner} ${write && write.value === undefined ? write.what : `value${key ? ` of ${key}` : ''}`} is kept`;
}

function namesOf({ lower, upper, parts }: Collision<Application>): Pick<Clash, 'first' | 'second'> {
  if (upper === lower) return { first: `@${parts?.[1]}`, second: `@${parts?.[0]}` };
  const named = ({ name, isDirect }: Application, part: string | undefined): string =>
    through(name, part && !isDirect ? `@${part}` : undefined);
  return { first: named(upper, parts?.[0]), second: named(lower, parts?.[1]) };
}

/** The first collision of an application with a repeat of itself, or with another decorator. */
export function clashOf({ collisions }: Application, kind: 'duplicate' | 'conflict'): Clash | undefined {
  const collision = collisions.find(({ duplicate }) => !duplicate === (kind === 'conflict'));
  if (!collision) return undefined;
  return {
    collision,
    upper: collision.upper,
    ...namesOf(collision),
    consequence: consequenceOf(collision),
    evidence: { place: collision.node, message: collision.throws ? 'throws here' : 'overwrites here' },
  };
}
