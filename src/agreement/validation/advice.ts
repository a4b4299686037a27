import { addDecorator } from '../../fixes/index.js';
import type { Applied } from '../../model/applications/applied.js';
import type { Details } from '../../model/rule.js';
import type { DecoratorSpec } from '../../presets/format.js';

/** What the decorators that findings suggest have to do. Of several, the one with the shortest name is the plainest. */
const SORTS = {
  optional: ({ accepts }) => accepts?.absent === 'skips',
  nested: ({ accepts }) => accepts?.by === 'class',
  array: ({ accepts }) => accepts?.kinds?.join() === 'array',
  object: ({ accepts }) => accepts?.kinds?.[0] === 'object',
  converter: ({ converts }) => converts?.to !== undefined,
} satisfies Record<string, (spec: DecoratorSpec) => boolean>;

type Sort = keyof typeof SORTS;

/** A decorator of some sort: from the module of the one beside it, or else from the presets. */
function exportFor({ application, part }: Applied, sort: Sort): { module: string; name: string } {
  const { presets, reader } = application.project;
  for (const module of [part.module, ...Object.keys(presets)]) {
    const isOfSort = (name: string): boolean =>
      SORTS[sort]((reader.catalog.entry(module, name)?.spec ?? {}) as DecoratorSpec);
    const [name] = reader.catalog
      .namesIn(module)
      .filter(isOfSort)
      .sort((a, b) => a.length - b.length);
    if (name) return { module, name };
  }
  return { module: '', name: sort };
}

/** As it is written: `@IsOptional()`. */
export function suggest(beside: Applied, sort: Sort, args = ''): string {
  return `@${exportFor(beside, sort).name}(${args})`;
}

/** The advice to add a decorator, with the edit if its package can be imported by name. */
export function adding(beside: Applied, sort: Sort, args = ''): Pick<Details, 'help' | 'fix'> {
  const { application } = beside;
  const wanted = exportFor(beside, sort);
  const isPackage = wanted.module in application.project.presets;
  return {
    help: `add ${suggest(beside, sort, args)}`,
    fix: isPackage ? addDecorator(application, wanted, args) : undefined,
  };
}
