import type { DecoratorUse, FileResult } from '../engine/finding.js';
import { aligned, count, printable, toJson } from './text.js';

/** Adds up the uses in all files, the most used first. `nameOf` shortens an origin. */
export function totalUses(results: FileResult[], nameOf: (origin: string) => string): DecoratorUse[] {
  const totals = new Map<string, DecoratorUse>();
  for (const use of results.flatMap(({ uses }) => uses ?? [])) {
    // What is known can differ between files, with the library's version or the decorator mode.
    const key = JSON.stringify([use.name, use.origin, use.kind, use.targets, use.repeatable, use.source, use.reason]);
    const total = totals.get(key);
    if (total) total.count += use.count;
    else totals.set(key, { ...use, origin: nameOf(use.origin) });
  }
  const label = ({ name, origin, targets, repeatable, source, reason }: DecoratorUse): string =>
    [name, origin, source, targets, repeatable, reason].join('\0');
  return [...totals.values()].sort((a, b) => b.count - a.count || (label(a) < label(b) ? -1 : 1));
}

export function formatJson(uses: DecoratorUse[]): string {
  const entries = uses.map(
    ({ name, origin, kind, count, targets = null, repeatable = null, source, reason = null }) => ({
      ...{ name, origin: origin || null, kind },
      ...{ count, targets, repeatable, source, reason },
    }),
  );
  return toJson(entries);
}

function yesOrNo(answer: boolean | undefined): string {
  if (answer === undefined) return '?';
  return answer ? 'yes' : 'no';
}

function sum(uses: DecoratorUse[]): number {
  return uses.reduce((total, use) => total + use.count, 0);
}

/** One paragraph for each reason, the costliest first. */
function reasonsIn(uses: DecoratorUse[]): string[] {
  const groups = new Map<string, DecoratorUse[]>();
  for (const use of uses) if (use.reason && !groups.get(use.reason)?.push(use)) groups.set(use.reason, [use]);
  return [...groups]
    .sort(([, a], [, b]) => sum(b) - sum(a))
    .map(([reason, group]) => {
      const names = [...new Set(group.map(({ name }) => `@${name}`))].join(', ');
      const lines = [`${count(sum(group), 'application')} went unchecked: ${reason}.`, `  ${names}`];
      return `${[...lines, `  help: ${group[0]?.advice}`].map(printable).join('\n')}\n\n`;
    });
}

export function formatTable(uses: DecoratorUse[]): string {
  if (uses.length === 0) return 'No attribute or decorator is in use.\n';
  const rows = [
    ['Name', 'Count', 'Kind', 'Source', 'Repeats', 'From', 'Targets'],
    ...uses.map((use) => [
      `@${use.name}`,
      String(use.count),
      use.kind,
      use.source,
      yesOrNo(use.repeatable),
      use.origin || '?',
      use.targets ? use.targets.join(', ') || 'none' : '?',
    ]),
  ];
  const lines = aligned(rows, 1);
  const known = sum(uses.filter(({ source }) => source !== 'unknown'));
  const share = Math.floor((100 * known) / sum(uses));
  return `${lines.join('\n')}\n\n${reasonsIn(uses).join('')}The usage is known for ${known.toLocaleString('en-US')} of ${count(sum(uses), 'application')} (${share}%).\n`;
}
