import { type Applied, appliedWith } from '../../model/applications/applied.js';
import type { Field } from '../../model/applications/fields.js';
import type { Project } from '../../model/project/project.js';
import { Property } from '../validation/checks.js';
import { entryOf } from '../validation/entries.js';

/** The user's code changes its value on the way in or out. */
export function isConverted({ applications }: Field): boolean {
  return appliedWith('converts', ...applications).some(([, { by }]) => by !== undefined);
}

/** The check that lets a property of request input be left out, if it has no default. */
export function optionalMark(project: Project, field: Field): Applied | undefined {
  const property = new Property(project, field);
  const mark = property.ownChecks.find(({ accepts, isGrouped }) => accepts.absent === 'skips' && isGrouped === false);
  return mark && !property.hasDefault ? mark.applied : undefined;
}

export function isInput(project: Project, field: Field): boolean {
  return entryOf(new Property(project, field), (_entry, there) => !there.field.isMadeOptional) !== undefined;
}

/** Whether a number or a flag may reach it as text, as in a query. */
export function mayArriveAsText(project: Project, field: Field): boolean {
  const property = new Property(project, field);
  return (
    property.checks.some(({ applied }) => applied.spec.roles?.includes('spelled-value')) ||
    entryOf(property, ({ source }) => !['body', 'message', 'none'].includes(source)) !== undefined
  );
}
