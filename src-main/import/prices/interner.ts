/** Numbers the distinct byte strings of a column, so that each is decoded and parsed only once. */
export class Interner {
  /** Open addressing: a string's number plus one, or 0 for a free place. */
  private table = new Int32Array(1 << 12);
  private pool = Buffer.alloc(1 << 16);
  private readonly hashes: number[] = [];
  private readonly offsets: number[] = [0];

  get size(): number {
    return this.hashes.length;
  }

  /** The number of these bytes, which is `size` less one if they are new. The caller hashed them as it scanned. */
  intern(bytes: Buffer, start: number, end: number, hash: number): number {
    const { table, pool, offsets, hashes } = this;
    const mask = table.length - 1;
    for (let place = (hash ^ (hash >>> 15)) & mask; table[place] !== 0; place = (place + 1) & mask) {
      const found = table[place]! - 1;
      if (hashes[found] !== hash || offsets[found + 1]! - offsets[found]! !== end - start) continue;
      let [i, j] = [start, offsets[found]!];
      while (i < end && bytes[i] === pool[j++]) i++;
      if (i === end) return found;
    }
    return this.insert(bytes.subarray(start, end), hash);
  }

  private insert(bytes: Buffer, hash: number): number {
    const offset = this.offsets.at(-1)!;
    if (offset + bytes.length > this.pool.length)
      this.pool = Buffer.concat([this.pool], 2 * (offset + bytes.length));
    bytes.copy(this.pool, offset);
    this.offsets.push(offset + bytes.length);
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
