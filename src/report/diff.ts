import { structuredPatch } from 'diff';

/** As git writes a name: in C quotes if it has special characters, and before a tab if it has spaces. */
function header(name: string): string {
  const octal = (character: string): string =>
    Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  const escaped = name.replace(/["\\]/g, '\\$&').replace(/[\p{Cc}\p{Bidi_Control}]/gu, octal);
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(' ') ? `${name}\t` : name;
}

/** A unified diff of the bytes, so that `git apply` and `patch` take it whatever the code page and line ends. */
export function unifiedDiff(name: string, before: Uint8Array, after: Uint8Array): Buffer {
  const [from, to] = [Buffer.from(before).toString('latin1'), Buffer.from(after).toString('latin1')];
  const lines = structuredPatch('', '', from, to, '', '', { context: 3 }).hunks.flatMap((hunk) => {
    const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
    return [`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`, ...hunk.lines];
  });
  const names = `--- ${header(`a/${name}`)}\n+++ ${header(`b/${name}`)}\n`;
  return Buffer.concat([Buffer.from(names), Buffer.from(`${lines.join('\n')}\n`, 'latin1')]);
}
