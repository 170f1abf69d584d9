/**
 * JSON with typed arrays and maps in it, for data that has millions of numbers. The bytes are the length of the JSON,
 * the JSON, and then the arrays as they lie in memory, which the reader uses without copying.
 */

/** Node and every browser have these, but the engine is typed for neither. */
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

const ARRAYS = { Float64Array, Int32Array };

interface Marked {
  readonly $array?: readonly [type: keyof typeof ARRAYS, offset: number, length: number];
  readonly $map?: readonly (readonly [unknown, unknown])[];
}

/** A typed array must start at a multiple of its element's size. */
const WORD = 8;

const aligned = (bytes: number): number => Math.ceil(bytes / WORD) * WORD;

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: { bytes: Uint8Array; offset: number }[] = [];
  let size = 0;
  const text = JSON.stringify(value, (_, each: unknown) => {
    if (each instanceof Map) return { $map: [...each] } satisfies Marked;
    if (!(each instanceof Float64Array || each instanceof Int32Array)) return each;
    const offset = size;
    arrays.push({ bytes: new Uint8Array(each.buffer, each.byteOffset, each.byteLength), offset });
    size += aligned(each.byteLength);
    const type = each instanceof Float64Array ? 'Float64Array' : 'Int32Array';
    return { $array: [type, offset, each.length] } satisfies Marked;
  });
  const json = new TextEncoder().encode(text);
  const start = WORD + aligned(json.length);
  const packed = new Uint8Array(start + size);
  new DataView(packed.buffer).setUint32(0, json.length);
  packed.set(json, WORD);
  for (const { bytes, offset } of arrays) packed.set(bytes, start + offset);
  return packed;
}

export function unpack(buffer: ArrayBuffer): unknown {
  const length = new DataView(buffer).getUint32(0);
  const start = WORD + aligned(length);
  // A reviver would be called for every cell of every table, and take several times as long as this walk.
  const revived = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const { $array, $map } = value as Marked;
    if ($array) return new ARRAYS[$array[0]](buffer, start + $array[1], $array[2]);
    if ($map) return new Map($map.map(([key, each]) => [key, revived(each)]));
    if (Array.isArray(value)) return value.map(revived);
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, revived(each)]));
  };
  return revived(JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, WORD, length))));
}
