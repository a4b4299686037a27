import type { Place } from '../places.js';
import { nearest } from '../spelling.js';
import { listOf } from '../wording.js';
import type { Arguments } from './arguments.js';

export interface NameFault {
  fault: 'repeated' | 'notSettable' | 'unknown';
  name: string;
  advice: string;
  related?: { place: Place | undefined; message: string }[];
}

function describeRange({ least, most }: Arguments['accepted'][number]): string {
  if (least === most) return `${least}`;
  return most === Infinity ? `at least ${least}` : `${least} to ${most}`;
}

/** The counts of positional arguments, if surely no signature takes as many as are given. */
export function miscount({ counts, accepted }: Arguments): { expected: string; count: number } | undefined {
  const [count] = counts;
  const fits = counts.some((given) => accepted.some(({ least, most }) => least <= given && given <= most));
  if (count === undefined || accepted.length === 0 || fits) return undefined;
  return { expected: listOf(accepted.map(describeRange), 'or'), count };
}

export function nameFaults({ attribute, named, settable }: Arguments): NameFault[] {
  const members = attribute?.members ?? [];
  return named.flatMap((name, index): NameFault | [] => {
    if (named.indexOf(name) < index) return { fault: 'repeated', name, advice: 'remove one' };
    const member = members.find((candidate) => candidate.name === name);
    if (member && !(member.isReadable && member.writer)) {
      const related = [{ place: member.node, message: 'declared here' }];
      return { fault: 'notSettable', name, advice: 'remove the argument', related };
    }
    if (member || !settable || settable.includes(name)) return [];
    const guess = nearest(name, settable);
    const advice = guess ? `did you mean '${guess}'?` : `its named arguments: ${listOf(settable) || 'none'}`;
    return { fault: 'unknown', name, advice, related: [{ place: attribute?.node, message: 'the attribute class' }] };
  });
}
