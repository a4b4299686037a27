// A Bloom filter of a text's characters, taken four at a time. It rules out most texts that lack a word, so that
// hundreds of words can be looked for at the cost of a few.

function scatter(quad: number): number {
  return Math.imul(quad, 0x9e3779b1) >>> 6;
}

export type Sieve = Uint8Array;

/** For each way in which a word can lie across the text's groups of four, the groups that it fills. */
export type Probe = number[][];

let scratch = Buffer.alloc(0);

export function sieveOf(text: string): Sieve {
  if (scratch.length < text.length) scratch = Buffer.allocUnsafeSlow(text.length * 2);
  const quads = new Int32Array(scratch.buffer, 0, scratch.write(text, 'latin1') >> 2);
  const sieve = new Uint8Array(2 ** Math.ceil(Math.log2(quads.length + 1)));
  const mask = sieve.length - 1;
  for (let at = 0; at < quads.length; at++) {
    const bit = scatter(quads[at] as number);
    (sieve[(bit >>> 3) & mask] as number) |= 1 << (bit & 7);
  }
  return sieve;
}

export function probeOf(word: string): Probe {
  return [0, 1, 2, 3].map((from) => {
    const bytes = Uint8Array.from(Buffer.from(word.slice(from), 'latin1'));
    return Array.from(new Int32Array(bytes.buffer, 0, bytes.length >> 2), scatter);
  });
}

export function mayContain(sieve: Sieve, probe: Probe): boolean {
  const mask = sieve.length - 1;
  for (const bits of probe) {
    let at = 0;
    for (let bit; (bit = bits[at]) !== undefined && (sieve[(bit >>> 3) & mask] as number) & (1 << (bit & 7));) at++;
    if (at === bits.length) return true;
  }
  return false;
}
