import type { ValueKind } from '../../presets/format.js';
import type { Argument } from '../applications/argument.js';
import type { Project } from '../project/project.js';
import { kindsNamed, kindsOfEnum, kindsOfExport } from '../types/declared.js';
import type { Kind } from '../types/kinds.js';

const CONSTRUCTORS: Record<string, ValueKind | undefined> = {
  '#String': 'string',
  '#Number': 'number',
  '#Boolean': 'boolean',
  '#BigInt': 'bigint',
  '#Date': 'date',
  '#Array': 'array',
};

/** The type that a value states: `Order`, `[Order]`, `String`, an enum, a library's scalar, or a thunk of these. */
export function statedKinds(project: Project, argument: Argument): Kind[] {
  const value = argument.result;
  const { origin, items } = value;
  if (items) return [{ is: 'array', element: items[0] ? statedKinds(project, items[0]) : [{ is: 'unknown' }] }];
  if (origin !== undefined) {
    const builtIn = CONSTRUCTORS[origin];
    const [module = '', name = ''] = origin.split('#');
    return builtIn ? kindsNamed([builtIn]) : kindsOfExport(project, module, name);
  }
  const { classNode, enumNode } = value;
  if (classNode) return [{ is: 'class', node: classNode }];
  return enumNode ? kindsOfEnum(project, enumNode) : [{ is: 'unknown' }];
}
