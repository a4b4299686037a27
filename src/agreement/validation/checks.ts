import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedWith, mayHideParts } from '../../model/applications/applied.js';
import type { DecoratedFile } from '../../model/applications/decorated-file.js';
import { type Field, fieldsOf } from '../../model/applications/fields.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { statedKinds } from '../../model/matching/stated.js';
import type { ClassNode } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { declaredKinds, showType } from '../../model/types/declared.js';
import { innermost, type Kind } from '../../model/types/kinds.js';
import type { Answer } from '../../model/types/parameter-types.js';
import type { Accepts, Converts } from '../../presets/validation.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isOperation } from '../../syntax/nodes.js';

/** A validator on a property. */
export class Check {
  constructor(
    readonly applied: Applied,
    readonly accepts: Accepts,
  ) {}

  get node(): Ast.Node {
    return this.applied.application.node;
  }

  /** It is applied to each element, if the value is a list. */
  get isEach(): Answer {
    return this.option('each');
  }

  get isGrouped(): Answer {
    return this.option('groups');
  }

  get refusesAbsence(): boolean {
    const { absent = 'fails', by } = this.accepts;
    return absent === 'fails' && !by;
  }

  private option(name: string): Answer {
    const { options } = this.accepts;
    return options ? this.applied.argument(...options.map((path) => `${path}.${name}`)).flag : false;
  }
}

function mayDecorateMembers({ site, effects }: Application): boolean {
  const isInner = effects.possibleParts.some(({ own, spec }) => !own && (spec.accepts ?? spec.converts));
  return isInner || (site.kind === 'class' && effects.opaque);
}

/** Whether a class may have validators that its properties do not show. */
function hidesChecks(project: Project, node: ClassNode): boolean {
  return project.memo('hides checks', node, () => applicationsIn(project, node).some(mayDecorateMembers));
}

/** A property, as validation sees it. */
export class Property {
  readonly name: string;
  readonly node: Field['node'];
  /** Those that it inherits too. */
  readonly checks: Check[];
  private readonly conversions: [Applied, Converts][];

  constructor(
    readonly project: Project,
    readonly field: Field,
  ) {
    ({ name: this.name, node: this.node } = field);
    this.checks = appliedWith('accepts', ...field.applications).map((pair) => new Check(...pair));
    this.conversions = appliedWith('converts', ...field.applications).filter(
      ([applied, { when }]) => applied.holds(when) !== false,
    );
  }

  get ownChecks(): Check[] {
    return this.checks.filter(({ node }) => node.parent === this.node);
  }

  get kinds(): Kind[] {
    return declaredKinds(this.project, this.node);
  }

  /** What messages say of it. */
  get words(): { property: string; type: string } {
    return { property: this.name, type: showType(this.project, this.node) };
  }

  /** It is a plain field, and every decorator that bears on it is known. */
  get isPlain(): boolean {
    const { project, field, node } = this;
    return (
      ts.isPropertyDeclaration(node) && !field.applications.some(mayHideParts) && !hidesChecks(project, field.owner)
    );
  }

  /** The same, and no code of the user's changes, drops or spares its value. */
  get isForeseeable(): boolean {
    return this.isPlain && !this.conversion('by') && !this.conversion('drops') && !this.checkBy('condition');
  }

  /** It has a value of its own when none is sent, or may have. */
  get hasDefault(): boolean {
    const { node, field, name } = this;
    const assigns = (at: Ast.Node): at is Ast.Node =>
      isOperation(at, ts.SyntaxKind.EqualsToken) && at.left.getText() === `this.${name}`;
    return (
      (ts.isPropertyDeclaration(node) && node.initializer !== undefined) ||
      appliedWith('fills', ...field.applications).some(([by, paths]) => by.argument(...paths).kind !== 'undefined') ||
      field.owner.members.filter(ts.isConstructorDeclaration).some((code) => descendants(code, assigns).length > 0)
    );
  }

  /** What a decorator converts the value, or its elements, to. */
  get target(): Kind[] | undefined {
    const [applied, { to = '', chooses } = {}] = this.conversion('to') ?? [];
    if (!applied) return undefined;
    if (chooses && applied.argument(chooses).isPresent !== false) return [{ is: 'unknown' }];
    const stated = applied.argument(to);
    if (stated.kind === 'undefined') return innermost(this.kinds);
    const [kind, ...others] = statedKinds(this.project, stated);
    return kind && others.length === 0 && !('element' in kind || 'literal' in kind) ? [kind] : [{ is: 'unknown' }];
  }

  checkBy(by: Accepts['by']): Check | undefined {
    return this.checks.find(({ accepts }) => accepts.by === by);
  }

  conversion(how: 'to' | 'by' | 'drops'): [Applied, Converts] | undefined {
    return this.conversions.find(([, converts]) => converts[how] !== undefined);
  }
}

/** The properties of a class, with those that it inherits. */
export function propertiesOf(project: Project, node: ClassNode): Map<string, Property> {
  return project.memo('validated properties', node, () => {
    const fields = [...fieldsOf(project, node).byName];
    return new Map(fields.map(([name, field]) => [name, new Property(project, field)]));
  });
}

/** Whether a class has a validator, its own or inherited. */
export function hasChecks(project: Project, node: ClassNode): Answer {
  const properties = [...propertiesOf(project, node).values()];
  if (properties.some(({ checks }) => checks.length > 0)) return true;
  const { isWhole, classes } = fieldsOf(project, node);
  const mayCheck = (application: Application): boolean =>
    mayHideParts(application) || application.effects.possibleParts.some(({ spec }) => spec.accepts);
  return isWhole && !classes.some((type) => applicationsIn(project, type).some(mayCheck)) ? false : undefined;
}

/** The properties that a file declares, in the classes that validate, convert or document any. */
export function propertiesIn(file: DecoratedFile): readonly Property[] {
  const { project, applications } = file;
  if (applications.length === 0) return [];
  return project.memo('validated properties in', file, () => {
    const relevant = applications.filter(({ effects }) =>
      effects.parts.some(({ spec }) => spec.accepts ?? spec.converts ?? spec.offers),
    );
    return [...new Set(relevant.flatMap(({ site }) => site.owner ?? []))].flatMap((owner) =>
      [...propertiesOf(project, owner).values()].filter(({ field }) => field.owner === owner),
    );
  });
}
