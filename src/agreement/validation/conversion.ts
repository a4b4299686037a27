import { readOn } from '../../effects/readings.js';
import { invoke, newObject, type Primitive } from '../../interpreter/index.js';
import { Argument } from '../../model/applications/argument.js';
import type { Project } from '../../model/project/project.js';
import { emittedType } from '../../model/types/emitted.js';
import type { Answer } from '../../model/types/parameter-types.js';
import type { Ast } from '../../syntax/compiler.js';
import { decoratorsOf } from '../../syntax/nodes.js';
import type { Property } from './checks.js';
import type { Entry } from './entries.js';

const CONVERTIBLE = ['String', 'Number', 'Boolean', 'Date'];

/** Whether a declaration's emitted type is one that a value is converted to. */
export function emitsConvertible(project: Project, node: Ast.Node): Answer {
  const emitted = emittedType(project, node);
  if (!emitted || emitted.is === 'export') return undefined;
  return emitted.is === 'class' || CONVERTIBLE.includes(emitted.builtIn);
}

/** Whether a property with no conversion of its own is converted to its declared type all the same. */
export function isConvertedImplicitly({ project, node, kinds }: Property, entry: Entry): Answer {
  if (entry.option('transformOptions.targetMaps') !== false) return undefined;
  // No emitted type names the elements of a list.
  if (decoratorsOf(node).length === 0 || kinds.some((kind) => 'element' in kind)) return false;
  const isOn = entry.option('transformOptions.enableImplicitConversion');
  if (isOn === false) return false;
  const emits = emitsConvertible(project, node);
  return emits && isOn;
}

/** What a property's own code makes of a text that is sent, and that has already been converted to `value`. */
export function transformed(property: Property, sent: string, value: Primitive): Primitive {
  const [applied, { by = '' } = {}] = property.conversion('by') ?? [];
  if (!applied) return value;
  const key = property.name;
  const results = applied
    .argument(by)
    .readings.map((reading) =>
      readOn(reading, (run, code) =>
        invoke(run, code, undefined, [newObject(run, { value, key, obj: newObject(run, { [key]: sent }) })]),
      ),
    );
  return Argument.of(results).primitive;
}
