// GitHub's upload-sarif action warns of a primaryLocationLineHash that differs from its own, so this must match it.

const WINDOW = 100;
const END_OF_FILE = '\uffff';

function hashOf(window: string): string {
  let sum = 0n;
  for (let at = 0; at < WINDOW; at++) sum = BigInt.asUintN(64, sum * 37n + BigInt(window.charCodeAt(at) || 0));
  return sum.toString(16);
}

/**
 * Gives a line's hash: that of the 100 characters from its start on, spaces and tabs aside, and a number that tells
 * equal ones apart.
 */
export function lineHasher(text: string): (line: number) => string | undefined {
  const dense = text.replace(/\r\n?/g, '\n').replace(/[ \t]+/g, '') + END_OF_FILE;
  const seen = new Map<string, number>();
  const lines: { window: string; occurrence: number }[] = [];
  let start = 0;
  return (line) => {
    while (lines.length < line && start < dense.length) {
      const window = dense.slice(start, start + WINDOW);
      const occurrence = (seen.get(window) ?? 0) + 1;
      seen.set(window, occurrence);
      lines.push({ window, occurrence });
      start = dense.indexOf('\n', start) + 1 || dense.length;
    }
    const found = lines[line - 1];
    return found && `${hashOf(found.window)}:${found.occurrence}`;
  };
}
