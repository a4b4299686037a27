import { type Field, fieldsOf } from '../../model/applications/fields.js';
import type { ClassNode } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { declaredKinds } from '../../model/types/declared.js';
import { allows, type Kind, present } from '../../model/types/kinds.js';
import { showKinds } from '../../model/types/show.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { membersNamed } from '../../syntax/members.js';
import { textOf } from '../../syntax/nodes.js';
import { documentedBy } from './documented.js';
import { isConverted } from './validation.js';

// A document describes JSON, so types are compared as they are sent.

/** The names that a class documents as required, on fields that always hold a value. */
function requiredIn(project: Project, node: ClassNode): string[] {
  const isRequired = ({ applications, isMadeOptional, node: field }: Field): boolean => {
    const docs = documentedBy('property', ...applications);
    return (
      docs.length > 0 &&
      !isMadeOptional &&
      docs.every(
        (one) => one.spec.required !== false && !one.option('name') && (one.option('required')?.flag ?? true),
      ) &&
      !allows(declaredKinds(project, field), 'undefined')
    );
  };
  return [...fieldsOf(project, node).byName.values()].filter(isRequired).map(({ name }) => name);
}

/** The names of all properties of a declared type, if they are in sight and are sent as they are. */
function namesIn(project: Project, kind: Kind): string[] | undefined {
  if (kind.is === 'object') {
    const { node } = kind;
    const isWhole = node && (ts.isTypeLiteralNode(node) || !node.heritageClauses);
    const names = isWhole ? node.members.map(({ name }) => textOf(name)) : [undefined];
    return names.every((name) => name !== undefined) ? names : undefined;
  }
  if (kind.is !== 'class' || kind.through) return undefined;
  const { byName, classes, isWhole } = fieldsOf(project, kind.node);
  const isOpen = (node: ClassNode): boolean =>
    membersNamed(node, 'toJSON', false).length > 0 || node.members.some(ts.isIndexSignatureDeclaration);
  if (!isWhole || classes.some(isOpen) || [...byName.values()].some(isConverted)) return undefined;
  const parameters = classes.flatMap(({ members }) =>
    members
      .filter(ts.isConstructorDeclaration)
      .flatMap((member): readonly Ast.ParameterDeclaration[] => member.parameters),
  );
  return [...byName.keys(), ...parameters.flatMap(({ name }) => textOf(name) ?? [])];
}

/** Says which property tells a documented class from a declared type. A class and its kin stand for each other. */
function shapeDifference(project: Project, documented: ClassNode, declared: Kind): string | undefined {
  const own = declared.is === 'class' ? declared.node : undefined;
  const isKin =
    own && (fieldsOf(project, own).classes.includes(documented) || fieldsOf(project, documented).classes.includes(own));
  const names = isKin ? undefined : namesIn(project, declared);
  if (!names?.length) return undefined;
  const promised = requiredIn(project, documented).find((name) => !names.includes(name));
  if (promised !== undefined) return `, which has no '${promised}'`;
  const shown = own && namesIn(project, { is: 'class', node: documented });
  const hidden = shown?.length ? own && requiredIn(project, own).find((name) => !shown.includes(name)) : undefined;
  return hidden && `, whose '${hidden}' is left out`;
}

/** What a kind is in JSON, if that is sure. */
function formOf(project: Project, kind: Kind): 'string' | 'number' | 'boolean' | 'array' | 'object' | undefined {
  if (kind.is === 'string' || kind.is === 'number' || kind.is === 'boolean' || kind.is === 'array') return kind.is;
  if (kind.is === 'date') return 'string';
  if (kind.is === 'object') return kind.node && 'object';
  if (kind.is !== 'class') return undefined;
  const { classes, isWhole } = fieldsOf(project, kind.node);
  return isWhole && !classes.some((node) => membersNamed(node, 'toJSON', false).length > 0) ? 'object' : undefined;
}

function kindDifference(project: Project, documented: Kind, declared: Kind): string | undefined {
  if (documented.is === 'class' && declared.is === 'class' && documented.node === declared.node) return undefined;
  const [shown, sent] = [
    documented.is === 'class' || documented.is === 'object' ? 'object' : formOf(project, documented),
    formOf(project, declared),
  ];
  if (!shown || !sent) return undefined;
  if (shown !== sent) return '';
  if (documented.is === 'array' && declared.is === 'array')
    return difference(project, documented.element, declared.element);
  if (documented.is === 'class') return shapeDifference(project, documented.node, declared);
  return 'literal' in documented && 'literal' in declared && documented.literal !== declared.literal ? '' : undefined;
}

/** If no declared value fits the document, what to add to a message that names both types. It may be empty. */
export function difference(
  project: Project,
  documented: readonly Kind[],
  declared: readonly Kind[],
): string | undefined {
  const all = present(documented).flatMap((one) =>
    present(declared).map((other) => kindDifference(project, one, other)),
  );
  return all.includes(undefined) ? undefined : all[0];
}

/** A documented type as a message shows it. */
export function showDocumented(kinds: readonly Kind[]): string {
  const values = kinds.flatMap((kind) => ('literal' in kind && !kind.enumNode ? JSON.stringify(kind.literal) : []));
  return values.length > 0 && values.length < 5 ? values.join(' or ') : showKinds(kinds);
}
