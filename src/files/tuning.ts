/** Each flag with its tuned value, and its default. */
const FLAGS = [
  // Node 20 has no middle tier. With less inlining the parser is optimized sooner, which saves a tenth of a cold run.
  ['--max-inlined-bytecode-size-cumulative', 150, 920],
  // Trees would be copied again and again while the young generation doubles up to its full size.
  ['--semi-space-growth-factor', 16, 2],
] as const;

let isTuned = false;

/** Bytecode holds only under the flags that it was saved with, and it is loaded under the defaults. */
export function tuneV8(isOn: boolean): void {
  if (isOn === isTuned || !process.versions.node.startsWith('20.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  for (const [flag, tuned, usual] of FLAGS) setFlagsFromString(`${flag}=${isOn ? tuned : usual}`);
  isTuned = isOn;
}
