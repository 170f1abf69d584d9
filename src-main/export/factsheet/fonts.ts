/**
 * The PDF's fonts. They are part of the build, so a factsheet looks the same on every machine, and each is loaded only
 * when a text needs it. Noto Sans covers the scripts of the markets, and GNU Unifont every other letter.
 */
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- A wildcard module cannot be declared by an import.
/// <reference path="./modules.d.ts" />
import { inflateSync } from 'node:zlib';
import { create, type Font as Face } from 'fontkit';

type Load = () => Promise<{ default: string }>;

const REGULAR: readonly Load[] = [
  () => import('@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans/files/noto-sans-latin-ext-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans/files/noto-sans-vietnamese-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans/files/noto-sans-cyrillic-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans/files/noto-sans-cyrillic-ext-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans/files/noto-sans-greek-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans/files/noto-sans-devanagari-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans-bengali/files/noto-sans-bengali-bengali-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans-sc/files/noto-sans-sc-chinese-simplified-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans-tc/files/noto-sans-tc-chinese-traditional-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans-jp/files/noto-sans-jp-japanese-400-normal.woff?inline'),
  () => import('@fontsource/noto-sans-kr/files/noto-sans-kr-korean-400-normal.woff?inline'),
  () => import('@fontsource/unifont/files/unifont-latin-400-normal.woff?inline'),
];

const BOLD: readonly Load[] = [
  () => import('@fontsource/noto-sans/files/noto-sans-latin-600-normal.woff?inline'),
  () => import('@fontsource/noto-sans/files/noto-sans-latin-ext-600-normal.woff?inline'),
  () => import('@fontsource/noto-sans/files/noto-sans-cyrillic-600-normal.woff?inline'),
];

export interface Font {
  readonly name: string;
  readonly bytes: Buffer;
  readonly has: (letter: string) => boolean;
}

const WOFF = { header: 44, entry: 20, count: 12 };
const SFNT = { header: 12, entry: 16 };

/** A WOFF file with its tables unpacked. Given WOFF, fontkit would unpack a whole table again for every glyph. */
function unpacked(woff: Buffer): Buffer {
  const count = woff.readUInt16BE(WOFF.count);
  const directory = Buffer.alloc(SFNT.header + count * SFNT.entry);
  woff.copy(directory, 0, 4, 8);
  directory.writeUInt16BE(count, 4);
  const parts: Buffer[] = [directory];
  for (let table = 0, offset = directory.length; table < count; table++) {
    const [from, to] = [WOFF.header + table * WOFF.entry, SFNT.header + table * SFNT.entry];
    const [start, stored, length] = [4, 8, 12].map((field) => woff.readUInt32BE(from + field)) as [
      number,
      number,
      number,
    ];
    const data = woff.subarray(start, start + stored);
    woff.copy(directory, to, from, from + 4);
    directory.writeUInt32BE(offset, to + 8);
    directory.writeUInt32BE(length, to + 12);
    parts.push(stored < length ? inflateSync(data) : data);
    offset += length;
  }
  return Buffer.concat(parts);
}

async function read(load: Load, name: string): Promise<Font> {
  const url = (await load()).default;
  const bytes = unpacked(Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'));
  const face = create(bytes) as Face;
  return { name, bytes, has: (letter) => face.hasGlyphForCodePoint(letter.codePointAt(0)!) };
}

/** The first font, and each later one that has a letter of the text which those before it lack. */
async function covering(loads: readonly Load[], family: string, text: string): Promise<Font[]> {
  const fonts: Font[] = [];
  let missing = [...new Set(text)];
  for (const [place, load] of loads.entries()) {
    if (place > 0 && missing.length === 0) break;
    const font = await read(load, `${family} ${place}`);
    if (place === 0 || missing.some(font.has)) fonts.push(font);
    missing = missing.filter((letter) => !font.has(letter));
  }
  return fonts;
}

export interface Fonts {
  readonly regular: readonly Font[];
  /** Bold where there is such a font, and else regular. */
  readonly bold: readonly Font[];
}

/** The fonts that this text needs, in order of preference. */
export async function fontsFor(text: string): Promise<Fonts> {
  const regular = await covering(REGULAR, 'regular', text);
  return { regular, bold: [...(await covering(BOLD, 'bold', text)), ...regular] };
}
