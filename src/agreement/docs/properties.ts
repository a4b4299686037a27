import { addOption } from '../../fixes/index.js';
import type { Application } from '../../model/applications/application.js';
import { mayHideParts } from '../../model/applications/applied.js';
import { type Field, fieldsOf } from '../../model/applications/fields.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import { declaredKinds, showType } from '../../model/types/declared.js';
import { emittedType } from '../../model/types/emitted.js';
import { allows, innermost, type Kind, soleKind } from '../../model/types/kinds.js';
import { ts } from '../../syntax/compiler.js';
import { type Documented, documentedBy, UNKNOWN } from './documented.js';
import { type DocsFault, lostItems, mismatch } from './mismatch.js';
import { isFilledIn } from './plugin.js';
import { difference, showDocumented } from './shapes.js';
import { isConverted, isInput, mayArriveAsText, optionalMark } from './validation.js';

const STRINGS: Kind[] = [{ is: 'array', element: [{ is: 'string' }] }];

function requiredFault(project: Project, field: Field, docs: Documented[]): Fault<'required'> | undefined {
  const [nearest] = docs;
  const mark = nearest && optionalMark(project, field);
  if (!nearest || !mark || field.isMadeOptional || !ts.isPropertyDeclaration(field.node)) return undefined;
  if (docs.some((one) => one.option('default'))) return undefined;
  const deciding = docs.find((one) => one.spec.required === false || one.option('required'));
  const isRequired = deciding
    ? deciding.option('required')?.primitive === true
    : !field.node.questionToken || !isFilledIn(project, nearest.spec.plugin, field.node);
  const { applied, spec } = deciding ?? nearest;
  // A schema of its own has its own word for being required.
  if (!isRequired || nearest.schemas.some(({ kind }) => kind === 'object') || !isInput(project, field))
    return undefined;
  const isOwn = applied.application.site.owner === field.owner;
  const call = isOwn && applied.isWritten && !deciding ? applied.application.call : undefined;
  return [
    (isOwn ? applied : mark).application.node,
    'required',
    { decorator: applied.name, property: field.name, optional: mark.name },
    {
      help: 'document it as optional, or make it required',
      related: [
        isOwn
          ? { place: mark.application.node, message: 'lets it be left out' }
          : { place: applied.application.node, message: 'documents it as required' },
      ],
      fix: call && spec.required ? addOption(call, spec.required, 'false') : undefined,
    },
  ];
}

/** What the emitted type documents, where a decorator states none. */
function implicitKinds(project: Project, { node }: Field, declared: Kind[]): Kind[] {
  const isScalar = ['string', 'number', 'boolean', 'date'].includes(soleKind(declared) ?? '');
  const emitted = emittedType(project, node);
  const builtIn = emitted?.is === 'built-in' ? emitted.builtIn : undefined;
  if (builtIn === 'Array') return STRINGS;
  if (builtIn === 'Object') return isScalar && allows(declared, 'null') ? [{ is: 'object' }] : UNKNOWN;
  return isScalar ? declared : UNKNOWN;
}

function typeFault(project: Project, field: Field, docs: Documented): Fault<DocsFault> | undefined {
  const declared = declaredKinds(project, field.node);
  const type = docs.option('type');
  const lost = lostItems(docs);
  if (lost) return difference(project, STRINGS, declared) === undefined ? undefined : lost;
  const implicit = (type ?? docs.option('enum')) ? UNKNOWN : implicitKinds(project, field, declared);
  const documented = docs.kinds(implicit);
  const fault = mismatch(docs, documented, field.node, declared);
  if (!fault || isConverted(field) || (!type && isFilledIn(project, docs.spec.plugin, field.node))) return undefined;
  if (implicit !== UNKNOWN && implicit !== declared) {
    const data = { ...fault[2], documented: showDocumented(documented), type: showType(project, field.node) };
    return [fault[0], 'untyped', data, { ...fault[3], help: 'state the type, as in type: String or type: [Order]' }];
  }
  const [shown, held] = [documented, declared].map((kinds) => soleKind(innermost(kinds)));
  const isSameDepth = (soleKind(documented) === 'array') === (soleKind(declared) === 'array');
  if (!isSameDepth) return fault;
  // An upload is documented as a string.
  if (shown === 'string' && held === 'object') return undefined;
  const isParsedLater = held === 'string' && (shown === 'number' || shown === 'boolean');
  return isParsedLater && mayArriveAsText(project, field) ? undefined : fault;
}

export function* propertyFaults({ project, site, stack }: Application): Generator<Fault<DocsFault>> {
  const field = site.owner && fieldsOf(project, site.owner).byName.get(site.member ?? '');
  if (!field) return;
  const docs = documentedBy('property', ...field.applications);
  const [only] = docs;
  // Options of several decorators are merged.
  const isAlone = only && docs.length === 1 && stack.includes(only.applied.application);
  const faults = [requiredFault(project, field, docs), isAlone ? typeFault(project, field, only) : undefined];
  for (const fault of faults) if (fault && !field.applications.some(mayHideParts)) yield fault;
}
