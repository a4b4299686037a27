// Which texts contain which words, a word being a run of `\w`. It works on bytes and typed arrays, since making a string
// of each of some million words would cost more than all the searches that it saves.

const IS_WORD = Uint8Array.from({ length: 256 }, (_zero, code) => Number(/\w/.test(String.fromCharCode(code))));
/** A slot holds two hashes, which stand for the word, the last text that has it, and its newest posting. */
const SLOT = 4;

export class Concordance {
  private slots = new Int32Array(SLOT << 16);
  /** Pairs of a text and the word's posting before. The first pair means none. */
  private postings = new Int32Array(1 << 18);
  private end = 2;
  private readonly words: string[] = [];
  private vocabulary?: string;
  private bytes = Buffer.alloc(0);

  constructor(texts: readonly string[]) {
    texts.forEach((text, at) => this.scan(text, at + 1));
  }

  /** The positions of the texts that have a word. */
  having(word: string): number[] {
    const { postings } = this;
    const found = [];
    const slot = this.scan(word, 0);
    for (let at = this.slots[slot + 3] as number; at > 0; at = postings[at + 1] as number)
      found.push((postings[at] as number) - 1);
    return found;
  }

  /** Those that have it within any word. Some come twice. */
  havingPart(part: string): number[] {
    const all = (this.vocabulary ??= ` ${this.words.join(' ')} `);
    const words = [];
    for (let at = all.indexOf(part), end; at >= 0; at = all.indexOf(part, end))
      words.push(all.slice(all.lastIndexOf(' ', at) + 1, (end = all.indexOf(' ', at))));
    return words.flatMap((word) => this.having(word));
  }

  /** Gives the slot of the last word. With a text's number, it posts each word. */
  private scan(text: string, number: number): number {
    if (this.bytes.length <= text.length * 3) this.bytes = Buffer.allocUnsafeSlow(text.length * 4 + 1);
    const { bytes } = this;
    const length = bytes.write(text);
    bytes[length] = 0;
    let slot = 0;
    for (let at = 0; at < length; at++) {
      let code = bytes[at] as number;
      if (IS_WORD[code] === 0) continue;
      const start = at;
      let first = 1;
      let second = 1;
      do {
        first = Math.imul(first ^ code, 0x01000193);
        second = Math.imul(second + code, 0x9e3779b1) ^ (second >>> 15);
      } while (IS_WORD[(code = bytes[++at] as number)] === 1);
      slot = this.slotOf(first, second);
      if (number > 0 && this.slots[slot + 2] !== number) this.post(slot, first, second, number, start, at);
    }
    return slot;
  }

  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (second >>> 4) & mask & -SLOT;
    while (slots[slot + 2] !== 0 && (slots[slot] !== first || slots[slot + 1] !== second)) slot = (slot + SLOT) & mask;
    return slot;
  }

  private post(slot: number, first: number, second: number, number: number, start: number, end: number): void {
    const { slots, postings, words } = this;
    if (slots[slot + 2] === 0) words.push(this.bytes.toString('latin1', start, end));
    postings[this.end] = number;
    postings[this.end + 1] = slots[slot + 3] as number;
    slots[slot] = first;
    slots[slot + 1] = second;
    slots[slot + 2] = number;
    slots[slot + 3] = this.end;
    if ((this.end += 2) === postings.length) (this.postings = new Int32Array(this.end * 2)).set(postings);
    if (words.length * SLOT * 2 > slots.length) this.grow();
  }

  private grow(): void {
    const { slots } = this;
    this.slots = new Int32Array(slots.length * 4);
    for (let at = 0; at < slots.length; at += SLOT) {
      if (slots[at + 2] !== 0)
        this.slots.set(slots.subarray(at, at + SLOT), this.slotOf(slots[at] as number, slots[at + 1] as number));
    }
  }
}
