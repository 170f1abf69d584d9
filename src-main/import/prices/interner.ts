export const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Numbers the distinct byte strings of a column, so that each is decoded and parsed only once. */
export class Interner {
  /** Open addressing: a string's number plus one, or 0 for a free place. */
  private table = new Int32Array(1 << 12);
  private pool = Buffer.alloc(1 << 16);
  private words = viewOf(this.pool);
  private readonly hashes: number[] = [];
  private readonly offsets: number[] = [0];

  /** The string that came after each the last time, and the string that came last. */
  private readonly successors: number[] = [];
  private last = -1;
  /** The byte that each ended at, and therefore does not hold: "A,B" in quotes must not be foretold without them. */
  private readonly stops: number[] = [];

  get size(): number {
    return this.hashes.length;
  }

  /** The number of the string that was last found. */
  get found(): number {
    return this.last;
  }

  /**
   * A file repeats its dates and securities in the same order, so the next one can be foretold, and needs no hashing.
   * Returns its end if it is at `start` with `stop` after it, and otherwise −1.
   */
  foretell(bytes: DataView, start: number, stop: number): number {
    if (this.last < 0) return -1;
    const { words, offsets } = this;
    const next = this.successors[this.last]!;
    let i = start;
    let j = offsets[next]!;
    const end = start + offsets[next + 1]! - j;
    if (this.stops[next] !== stop || end >= bytes.byteLength || bytes.getUint8(end) !== stop) return -1;
    for (; i + 4 <= end; i += 4, j += 4) if (bytes.getInt32(i, true) !== words.getInt32(j, true)) return -1;
    for (; i < end; i++, j++) if (bytes.getUint8(i) !== words.getUint8(j)) return -1;
    this.last = next;
    return end;
  }

  /** The number of these bytes, which is `size` less one if they are new. The caller hashed them as it scanned. */
  intern(bytes: Buffer, start: number, end: number, hash: number, stop: number): number {
    const number = this.find(bytes, start, end, hash);
    this.stops[number] = stop;
    if (this.last >= 0) this.successors[this.last] = number;
    return (this.last = number);
  }

  private find(bytes: Buffer, start: number, end: number, hash: number): number {
    const { table, pool, offsets, hashes } = this;
    const mask = table.length - 1;
    for (let place = (hash ^ (hash >>> 15)) & mask; table[place] !== 0; place = (place + 1) & mask) {
      const found = table[place]! - 1;
      if (hashes[found] !== hash || offsets[found + 1]! - offsets[found]! !== end - start) continue;
      let i = start;
      let j = offsets[found]!;
      while (i < end && bytes[i] === pool[j++]) i++;
      if (i === end) return found;
    }
    return this.insert(bytes.subarray(start, end), hash);
  }

  private insert(bytes: Buffer, hash: number): number {
    const offset = this.offsets.at(-1)!;
    if (offset + bytes.length > this.pool.length) {
      this.pool = Buffer.concat([this.pool], 2 * (offset + bytes.length));
      this.words = viewOf(this.pool);
    }
    bytes.copy(this.pool, offset);
    this.offsets.push(offset + bytes.length);
    this.successors.push(this.size);
    this.hashes.push(hash);
    if (this.size * 4 > this.table.length) {
      this.table = new Int32Array(this.table.length * 4);
      this.hashes.forEach((_, number) => this.place(number));
    } else this.place(this.size - 1);
    return this.size - 1;
  }

  private place(number: number): void {
    const [hash, mask] = [this.hashes[number]!, this.table.length - 1];
    let place = (hash ^ (hash >>> 15)) & mask;
    while (this.table[place] !== 0) place = (place + 1) & mask;
    this.table[place] = number + 1;
  }
}
