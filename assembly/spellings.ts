/** The distinct cells of a column, as bytes, each numbered in the order in which it first came. */

const VECTOR: usize = 16;

/** Its bytes follow it in memory. */
@unmanaged
export class Spelling {
  number: i32 = 0;
  length: usize = 0;
  hash: u32 = 0;
  /** The one that came after it last time. Dates and securities come round in order, so it will likely do so again. */
  successor: Spelling | null = null;
  nextInBucket: Spelling | null = null;
}

function bytesOf(spelling: Spelling): usize {
  return changetype<usize>(spelling) + offsetof<Spelling>();
}

/** False for a spelling of over 16 bytes, which cannot be compared at once. */
export function startsWith(start: usize, spelling: Spelling): bool {
  const same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(start), v128.load(bytesOf(spelling)))));
  return usize(same) >= spelling.length;
}

export function isSpelled(start: usize, end: usize, spelling: Spelling): bool {
  if (end - start != spelling.length) return false;
  if (spelling.length > VECTOR) return memory.compare(start, bytesOf(spelling), spelling.length) == 0;
  return inline.always(startsWith(start, spelling));
}

/** FNV-1a. */
function hashOf(start: usize, end: usize): u32 {
  let hash: u32 = 0x811c9dc5;
  for (let at = start; at < end; at++) hash = (hash ^ load<u8>(at)) * 0x01000193;
  return hash ^ (hash >> 15);
}

export class Spellings {
  count: i32 = 0;
  /** Where one call of the scanner left off, for the next. */
  last: Spelling | null = null;
  private buckets: StaticArray<usize> = new StaticArray<usize>(1024);

  /** Adds the spelling if it is new, and notes that it came after the other. */
  lookUp(start: usize, end: usize, previous: Spelling | null): Spelling {
    const hash = hashOf(start, end);
    let found = changetype<Spelling | null>(this.buckets[this.bucketOf(hash)]);
    while (found && !isSpelled(start, end, found)) found = found.nextInBucket;
    const spelling = found ? found : this.add(start, end - start, hash);
    if (previous) previous.successor = spelling;
    return spelling;
  }

  private add(start: usize, length: usize, hash: u32): Spelling {
    const spelling = changetype<Spelling>(heap.alloc(offsetof<Spelling>() + length + VECTOR));
    spelling.number = this.count++;
    spelling.length = length;
    spelling.hash = hash;
    spelling.successor = spelling;
    memory.copy(bytesOf(spelling), start, length);
    if (this.count > this.buckets.length) this.grow();
    this.enter(spelling);
    return spelling;
  }

  private grow(): void {
    const old = this.buckets;
    this.buckets = new StaticArray<usize>(4 * old.length);
    for (let bucket = 0; bucket < old.length; bucket++) {
      let spelling = changetype<Spelling | null>(old[bucket]);
      while (spelling) {
        const next = spelling.nextInBucket;
        this.enter(spelling);
        spelling = next;
      }
    }
  }

  private enter(spelling: Spelling): void {
    const bucket = this.bucketOf(spelling.hash);
    spelling.nextInBucket = changetype<Spelling | null>(this.buckets[bucket]);
    this.buckets[bucket] = changetype<usize>(spelling);
  }

  private bucketOf(hash: u32): i32 {
    return i32(hash) & (this.buckets.length - 1);
  }
}
