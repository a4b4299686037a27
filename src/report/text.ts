/** Control characters, line separators, and the marks that reorder text on the screen. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Makes text from the user's files safe for one line of a terminal. */
export function printable(text: string): string {
  return /[^ -~]/.test(text) ? text.replace(UNSAFE, escape) : text;
}

/** Likewise, but keeps line ends and tabs. */
export function printableLines(text: string): string {
  return text.replace(/[^\t\n]+/g, printable);
}

/** `JSON.stringify` leaves DEL and the C1 controls raw. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value).replace(UNSAFE, escape)}\n`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  // `toLocaleString` would load ICU's data, which takes longer than the rest of a cached run's report.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${amount === 1 ? noun : plural}`;
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{20000}-\u{3fffd}]/u;

/** The columns that a terminal gives the text. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) continue;
    width += WIDE.test(character) || /\p{Emoji_Presentation}/u.test(character) ? 2 : 1;
  }
  return width;
}

/** The lines of a table. The column `right` holds numbers. */
export function aligned(table: string[][], right?: number): string[] {
  const rows = table.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))));
  return rows.map((row) => {
    const cells = row.map((cell, column) => {
      const padding = ' '.repeat((widths[column] ?? 0) - widthOf(cell));
      return column === right ? padding + cell : cell + padding;
    });
    return cells.join('  ').trimEnd();
  });
}
