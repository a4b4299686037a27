/** Each flag with its tuned value, its default, and the last version of Node that it is known to suit. */
const FLAGS = [
  // Node 20 has no middle tier. With less inlining the parser is optimized sooner, which saves a tenth of a cold run.
  ['--max-inlined-bytecode-size-cumulative', 150, 920, 20],
  // Trees would be copied again and again while the young generation doubles up to its full size.
  ['--semi-space-growth-factor', 16, 2, 20],
  // By default the heap may grow to four times what is alive, and most of that would be dropped trees.
  ['--heap-growing-percent', 30, 0, 24],
] as const;

let isTuned = false;

/** Bytecode holds only under the flags that it was saved with, and it is loaded under the defaults. */
export function tuneV8(isOn: boolean): void {
  if (isOn === isTuned) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  for (const [flag, tuned, usual, last] of FLAGS)
    if (parseInt(process.versions.node) <= last) setFlagsFromString(`${flag}=${isOn ? tuned : usual}`);
  isTuned = isOn;
}
