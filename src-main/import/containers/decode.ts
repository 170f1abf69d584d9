import { isUtf8 } from 'node:buffer';
import type { Problem } from '../../../shared/core/errors.ts';
import { quote, refuse } from '../source.ts';

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** Present where the encoding is a guess. */
  readonly warning?: Problem;
}

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** The encoding that the bytes themselves prove, if any. */
function evidentEncoding(bytes: Buffer): string | undefined {
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte))?.[0];
  if (marked && marked !== 'utf-8') return marked;
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const head = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > head.length / 4 && zerosAt(0) === 0) return 'utf-16le';
  if (zerosAt(0) > head.length / 4 && zerosAt(1) === 0) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** The detector tells East Asian encodings apart well, and the one-byte code pages badly. */
async function guessCodePage(bytes: Buffer): Promise<string> {
  const [best] = (await import('chardet')).analyse(bytes.subarray(0, 1e6));
  const isSure = best && best.confidence >= 90 && /^(Shift_JIS|EUC|Big5|GB)/.test(best.name);
  return isSure ? best.name : 'windows-1252';
}

async function convert(bytes: Buffer, encoding: string): Promise<string> {
  if (encoding === 'utf-8') return new TextDecoder().decode(bytes);
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding))
    refuse(`There is no encoding ${quote(encoding)}.`, { option: '--encoding' });
  return iconv.decode(bytes, encoding);
}

const lineAt = (text: string, index: number): number => text.slice(0, index).split('\n').length;

/** UTF-8 with a few bytes of something else in it: read as a code page, all its other accents would be wrong. */
function refuseStrayBytes(bytes: Buffer): void {
  const text = bytes.toString('utf8');
  const [stray, foreign] = [/\ufffd/g, /\P{ASCII}/gu].map((pattern) => text.match(pattern)?.length ?? 0);
  if (foreign! >= stray! * 4) {
    const row = lineAt(text, text.indexOf('\ufffd'));
    refuse('The file is UTF-8, but this row holds a byte that is not. Retype its accented letters.', {
      row,
      option: '--encoding',
    });
  }
}

export async function decode(bytes: Buffer, chosen?: string): Promise<Decoded> {
  const known = evidentEncoding(bytes) ?? chosen;
  if (!known) refuseStrayBytes(bytes);
  const encoding = known ?? (await guessCodePage(bytes));
  // Some editors pad the end with Ctrl-Z or zeros.
  let text = await convert(bytes, encoding);
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  text = text.slice(0, end);
  if (text.includes('\0')) {
    const row = lineAt(text, text.indexOf('\0'));
    refuse(
      'There is a zero byte here, so this is damaged text, or neither a text file nor an Excel workbook.',
      { row },
    );
  }
  if (known) return { text, encoding };

  const at = text.search(/\P{ASCII}/u);
  const example =
    /[^,;\t\r\n"]*$/.exec(text.slice(Math.max(0, at - 30), at))![0] +
    /^[^,;\t\r\n"]*/.exec(text.slice(at, at + 30))![0];
  const cause = `The file does not say its encoding and is not UTF-8. It was read as ${encoding}; check that ${quote(example)} looks right.`;
  return { text, encoding, warning: { cause, option: '--encoding' } };
}

/** For a file that is read piece by piece, in the encoding that its start had. */
export async function decoderFor(encoding: string): Promise<(bytes: Buffer, row: number) => string> {
  if (encoding !== 'utf-8') {
    const { default: iconv } = await import('iconv-lite');
    return (bytes) => iconv.decode(bytes, encoding);
  }
  return (bytes, row) =>
    isUtf8(bytes)
      ? bytes.toString()
      : refuse('The file starts as UTF-8, but this row is not. Save it as UTF-8.', { row });
}
