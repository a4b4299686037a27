import { isJavaScript } from '../../syntax/nodes.js';
import type { Place } from '../places.js';
import type { Member } from './members.js';
import type { Parameter } from './parameter.js';

/** Why the member of a parameter's name does not give the argument back, or lets it be changed. */
export type AccessorFault = {
  place: Place;
  advice: string;
  related: { place: Place | undefined; message: string }[];
} & ({ kind: 'missing'; member?: Member } | { kind: 'mismatch' | 'dropped' | 'writable'; member: Member });

function readingFault(parameter: Parameter, member: Member | undefined): AccessorFault | undefined {
  const { node, name, attribute } = parameter;
  const related = member?.node === node ? [] : [{ place: member?.node, message: 'the member of that name' }];
  const at = { place: node, related };
  if (!member && attribute.mayHaveOtherMembers) return undefined;
  if (!member?.isReadable && parameter.isExposedByHeirs) return undefined;
  if (!member?.isReadable)
    return { ...at, kind: 'missing', member, advice: `declare a public, readonly member '${name}' and assign it` };
  if (parameter.mismatches(member))
    return { ...at, kind: 'mismatch', member, advice: 'give the member the type of the parameter' };
  if (!parameter.isDroppedBefore(member)) return undefined;
  return { ...at, kind: 'dropped', member, advice: 'store the parameter, or pass it to super()' };
}

function adviceOnWriting({ kind, node, isImplied }: Member): string {
  if (kind !== 'field') return 'remove the setter, or make it private';
  if (isImplied) return 'make it read-only, or freeze the instance';
  return isJavaScript(node.getSourceFile().fileName) ? 'tag it @readonly' : 'make it readonly';
}

function writingFault({ node, attribute }: Parameter, member: Member | undefined): AccessorFault | undefined {
  if (!member?.writer || member.owner !== attribute.node || attribute.mayBeFrozen) return undefined;
  return {
    kind: 'writable',
    member,
    place: member.writer,
    advice: adviceOnWriting(member),
    related: member.writer === node ? [] : [{ place: node, message: 'the parameter' }],
  };
}

export function accessorFaults(parameter: Parameter): AccessorFault[] {
  const { member } = parameter;
  const reading = readingFault(parameter, member);
  if (reading?.kind === 'mismatch') return [reading];
  return [reading, writingFault(parameter, member)].filter((fault) => fault !== undefined);
}
