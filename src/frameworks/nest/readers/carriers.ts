import type { Read } from '../../../model/metadata/reads.js';
import { isInTest, unitOf, usesOfMember, usesOfUnit } from '../../../model/project/callers.js';
import { type ClassNode, lineageOf, subclassesOf } from '../../../model/project/hierarchy.js';
import { outermost } from '../../../model/project/names.js';
import type { Project } from '../../../model/project/project.js';
import { referencesTo } from '../../../model/project/references.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import { membersNamed } from '../../../syntax/members.js';
import { isFunction, textOf } from '../../../syntax/nodes.js';
import { COMMON } from '../read/parts.js';

/** A guard or an interceptor that may make a read, by itself or through what it calls. */
export interface Carrier {
  node: ClassNode;
  kind: 'guard' | 'interceptor';
}

export const ENTRIES = { guard: 'canActivate', interceptor: 'intercept' } as const;

const BASES: Record<string, Carrier['kind'] | undefined> = {
  '@nestjs/passport#AuthGuard': 'guard',
  '@nestjs/throttler#ThrottlerGuard': 'guard',
  '@nestjs/cache-manager#CacheInterceptor': 'interceptor',
  '@nestjs/common#ClassSerializerInterceptor': 'interceptor',
};

const MAX_UNITS = 40;

function labelOf(project: Project, node: Ast.Node): string {
  const target = project.symbols.resolve(node);
  return target?.kind === 'external' ? `${target.module}#${target.name}` : '';
}

function kindOf(project: Project, node: ClassNode): Carrier['kind'] | undefined {
  const { classes, call, external } = lineageOf(project, node);
  const own = (['guard', 'interceptor'] as const).find((kind) =>
    classes.some((type) => membersNamed(type, ENTRIES[kind], false).length > 0),
  );
  return own ?? BASES[call ? labelOf(project, call.expression) : `${external?.module}#${external?.name}`];
}

/** The guards and interceptors that lead to a read. Nothing if anything else may. */
export function carriersOf(project: Project, { node }: Read): Carrier[] | undefined {
  return project.memo('carriers', node, () => {
    const carriers = new Map<ClassNode, Carrier>();
    const units = new Set([unitOf(node)]);
    for (const unit of units) {
      let uses = unit && units.size <= MAX_UNITS ? usesOfUnit(project, unit) : undefined;
      if (!unit || !uses) return undefined;
      const owner = ts.isClassLike(unit.parent) ? unit.parent : undefined;
      const kind = owner && kindOf(project, owner);
      if (owner && kind) {
        carriers.set(owner, { node: owner, kind });
        const delegations = usesOfMember(project, owner, ENTRIES[kind]);
        if (!delegations) return undefined;
        // A base that calls this member does not read by itself.
        const bases: Ast.Node[] = lineageOf(project, owner).classes.slice(1);
        const isFromBase = (use: Ast.Node): boolean =>
          (use as Ast.PropertyAccessExpression).expression.kind === ts.SyntaxKind.ThisKeyword &&
          bases.includes(unitOf(use)?.parent ?? use);
        uses = [...uses, ...delegations].filter((use) => !isFromBase(use));
      } else if (uses.length === 0 && owner) return undefined;
      for (const use of uses) units.add(unitOf(use));
    }
    return [...carriers.values()];
  });
}

/**
 * How a reference may attach a class out of sight. What is `loose` may get into set-up that cannot be read, and what is
 * `applied` by a call may be on any handler.
 */
function escapeAt(project: Project, reference: Ast.Node): 'loose' | 'applied' | undefined {
  if (ts.isTypeNode(reference.parent) || isInTest(project, reference)) return undefined;
  const { parent } = outermost(ts.isNewExpression(reference.parent) ? reference.parent : reference);
  if (ts.isPropertyAccessExpression(parent)) return undefined;
  if (ts.isArrayLiteralExpression(parent) && ts.isPropertyAssignment(parent.parent))
    return /^(providers|exports|inject)$/.test(textOf(parent.parent.name) ?? '') ? undefined : 'loose';
  const label = ts.isCallExpression(parent) ? labelOf(project, parent.expression) : '';
  if (label !== `${COMMON}#UseGuards` && label !== `${COMMON}#UseInterceptors`) return 'loose';
  const calls = (use: Ast.Node): boolean => ts.isCallExpression(use.parent) && use.parent.expression === use;
  const uses = ts.isVariableDeclaration(parent.parent) ? referencesTo(project, parent.parent).nodes : [parent];
  const isCalled = uses.some(calls);
  // A decorator's own code is in a function that a factory returns, and is seen where it is applied.
  const around = ts.findAncestor(parent, isFunction);
  return isCalled && !(around && ts.findAncestor(around.parent, isFunction)) ? 'applied' : undefined;
}

export function escapesOf(project: Project, { node }: Carrier): ('loose' | 'applied')[] {
  return project.memo('escapes', node, () =>
    [node, ...subclassesOf(project, node)].flatMap((type) => {
      const references = referencesTo(project, type);
      const isSeen = ts.isSourceFile(type.parent) && references.isWhole;
      return [...references.nodes.flatMap((at) => escapeAt(project, at) ?? []), ...(isSeen ? [] : ['loose' as const])];
    }),
  );
}
