/** The parts of a record in the pool. Its bytes follow, four to a word. */
const SUCCESSOR = 0;
const MEANING = 1;
const HASH = 2;
const LENGTH = 3;
const BYTES = 4;

/**
 * The distinct cells of one column as the file spells them, with their quotes and the byte that ends them, so that each
 * is decoded and parsed only once.
 */
export class Spellings {
  /** What the cell last read stands for. */
  meaning = 0;
  /** A spelling is known by the place of its record. The first is a blank, which no cell matches. */
  private pool = new Int32Array(1 << 14);
  private used = BYTES + 1;
  private last = 0;
  /** Open addressing over those places, with 0 for a free one. */
  private table = new Int32Array(1 << 12);
  private count = 0;

  /**
   * A file repeats its dates and securities in the same order, so the next cell can be foretold, and needs neither a
   * search for its end nor a hash. Returns where the cell after it starts, or −1 if it is not the one foretold.
   */
  foretell(bytes: DataView, start: number, limit: number): number {
    const { pool } = this;
    const next = pool[this.last + SUCCESSOR]!;
    const end = start + pool[next + LENGTH]!;
    if (next === 0 || end + 4 > limit) return -1;
    let i = start;
    let word = next + BYTES;
    let difference = 0;
    for (; i + 4 <= end; i += 4) difference |= bytes.getInt32(i, true) ^ pool[word++]!;
    difference |= (bytes.getInt32(i, true) & ~(-1 << (8 * (end - i)))) ^ pool[word]!;
    if (difference !== 0) return -1;
    this.last = next;
    this.meaning = pool[next + MEANING]!;
    return end;
  }

  /** Reads a cell that was not foretold. `define` gives the meaning of one that is new. */
  lookUp(bytes: Uint8Array, start: number, end: number, define: () => number): void {
    let hash = 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i]!, 16_777_619);
    const record =
      this.find(bytes, start, end, hash) || this.insert(bytes.subarray(start, end), hash, define());
    this.pool[this.last + SUCCESSOR] = record;
    this.last = record;
    this.meaning = this.pool[record + MEANING]!;
  }

  private find(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const { table, pool } = this;
    for (let place = this.placeOf(hash); table[place] !== 0; place = (place + 1) % table.length) {
      const record = table[place]!;
      if (pool[record + HASH] !== hash || pool[record + LENGTH] !== end - start) continue;
      let i = 0;
      while (start + i < end && bytes[start + i] === ((pool[record + BYTES + (i >> 2)]! >> (8 * i)) & 255))
        i++;
      if (start + i === end) return record;
    }
    return 0;
  }

  private insert(bytes: Uint8Array, hash: number, meaning: number): number {
    const record = this.used;
    this.used += BYTES + (bytes.length >> 2) + 1;
    if (this.used > this.pool.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.pool);
      this.pool = larger;
    }
    // Until another has come after it, it foretells itself.
    this.pool.set([record, meaning, hash, bytes.length], record);
    bytes.forEach((byte, i) => (this.pool[record + BYTES + (i >> 2)]! |= byte << (8 * i)));

    if (++this.count * 4 > this.table.length) {
      const records = this.table.filter(Boolean);
      this.table = new Int32Array(this.table.length * 4);
      for (const each of records) this.enter(each);
    }
    this.enter(record);
    return record;
  }

  private enter(record: number): void {
    let place = this.placeOf(this.pool[record + HASH]!);
    while (this.table[place] !== 0) place = (place + 1) % this.table.length;
    this.table[place] = record;
  }

  private placeOf(hash: number): number {
    return (hash ^ (hash >>> 15)) & (this.table.length - 1);
  }
}
