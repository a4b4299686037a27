import type { DecoratorUse, FileResult } from '../engine/finding.js';
import { count, printable, toJson, widthOf } from './text.js';

/** Adds up the uses in all files, the most used first. `nameOf` shortens an origin. */
export function totalUses(results: FileResult[], nameOf: (origin: string) => string): DecoratorUse[] {
  const totals = new Map<string, DecoratorUse>();
  for (const use of results.flatMap(({ uses }) => uses ?? [])) {
    // What is known can differ between files, with the library's version or the decorator mode.
    const key = JSON.stringify([use.name, use.origin, use.kind, use.targets, use.repeatable, use.source]);
    const total = totals.get(key);
    if (total) total.count += use.count;
    else totals.set(key, { ...use, origin: nameOf(use.origin) });
  }
  const label = ({ name, origin }: DecoratorUse): string => `${name}\0${origin}`;
  return [...totals.values()].sort((a, b) => b.count - a.count || (label(a) < label(b) ? -1 : 1));
}

export function formatJson(uses: DecoratorUse[]): string {
  const entries = uses.map(({ name, origin, kind, count, targets = null, repeatable = null, source }) => ({
    ...{ name, origin: origin || null, kind },
    ...{ count, targets, repeatable, source },
  }));
  return toJson(entries);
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
      use.repeatable === undefined ? '?' : use.repeatable ? 'yes' : 'no',
      use.origin || '?',
      use.targets ? use.targets.join(', ') || 'none' : '?',
    ]),
  ].map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))));
  const lines = rows.map((row) => {
    const cells = row.map((cell, column) => {
      const padding = ' '.repeat((widths[column] ?? 0) - widthOf(cell));
      return column === 1 ? padding + cell : cell + padding;
    });
    return cells.join('  ').trimEnd();
  });
  const sum = (some: DecoratorUse[]): number => some.reduce((total, use) => total + use.count, 0);
  const known = sum(uses.filter(({ source }) => source !== 'unknown'));
  const share = Math.floor((100 * known) / sum(uses));
  return `${lines.join('\n')}\n\nThe usage is known for ${known.toLocaleString('en-US')} of ${count(sum(uses), 'application')} (${share}%).\n`;
}
