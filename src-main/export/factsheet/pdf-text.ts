/** Text in a PDF, in any script and either direction. */
import bidiFactory from 'bidi-js';
import type { Font, Fonts } from './fonts.ts';
import type { TextShape } from './shapes.ts';

const bidi = bidiFactory();
const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });

export type Style = Pick<TextShape, 'size' | 'isBold'>;

/** Letters of one font and one direction. An odd level runs from right to left. */
interface TextRun {
  text: string;
  readonly font: Font;
  readonly level: number;
}

/** With a list of features, even an empty one, PDFKit shapes a text whole and not word by word. */
const WHOLE = { features: [], lineBreak: false };

const lettersOf = (text: string): string[] => Array.from(graphemes.segment(text), ({ segment }) => segment);

/** As it is set: composed, and on one line. */
export const tidy = (text: string): string => text.normalize().replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');

function logicalRuns(text: string, fonts: readonly Font[]): TextRun[] {
  const { levels } = bidi.getEmbeddingLevels(text);
  const runs: TextRun[] = [];
  for (const { segment, index } of graphemes.segment(text)) {
    const [last, level] = [runs.at(-1), levels[index]!];
    const covers = ({ has }: Font): boolean => Array.from(segment).every(has);
    // A space stays with the word before it, so that a phrase is shaped as one.
    const font = segment === ' ' && last && covers(last.font) ? last.font : (fonts.find(covers) ?? fonts[0]!);
    if (last?.font === font && last.level === level) last.text += segment;
    else runs.push({ text: segment, font, level });
  }
  return runs;
}

/** Rule L2 of the Unicode bidirectional algorithm, on whole runs. */
function inVisualOrder(runs: readonly TextRun[], level = 1): TextRun[] {
  const start = runs.findIndex((run) => run.level >= level);
  if (start < 0) return [...runs];
  const length = runs.slice(start).findIndex((run) => run.level < level);
  const end = length < 0 ? runs.length : start + length;
  return [
    ...runs.slice(0, start),
    ...inVisualOrder(runs.slice(start, end), level + 1).reverse(),
    ...inVisualOrder(runs.slice(end), level),
  ];
}

/** fontkit turns any run of Arabic or Hebrew round, digits too, and leaves punctuation as it is. This makes up the difference. */
function asSet({ text, level }: TextRun): string {
  const isTurned = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}]/u.test(text);
  const isRightToLeft = level % 2 === 1;
  const letters = lettersOf(text).map((letter) =>
    isRightToLeft ? (bidi.getMirroredCharacter(letter) ?? letter) : letter,
  );
  return (isTurned === isRightToLeft ? letters : letters.reverse()).join('');
}

export class Typesetter {
  private readonly document: PDFKit.PDFDocument;
  private readonly fonts: Fonts;

  constructor(document: PDFKit.PDFDocument, fonts: Fonts) {
    this.document = document;
    this.fonts = fonts;
    for (const { name, bytes } of fonts.bold) document.registerFont(name, bytes);
  }

  widthOf(text: string, style: Style): number {
    return this.runsOf(text, style).reduce((total, { width }) => total + width, 0);
  }

  /** The text, cut short with an ellipsis if it is wider than that. */
  fit(text: string, style: Style, width: number): string {
    if (this.widthOf(text, style) <= width) return text;
    const letters = lettersOf(text);
    const cutTo = (length: number): string => `${letters.slice(0, length).join('').trimEnd()}…`;
    let [fits, tooLong] = [0, letters.length];
    while (tooLong - fits > 1) {
      const length = (fits + tooLong) >> 1;
      if (this.widthOf(cutTo(length), style) <= width) fits = length;
      else tooLong = length;
    }
    return cutTo(fits);
  }

  /** Breaks the text at its spaces. The last line that is allowed takes the rest, as far as it fits. */
  wrap(text: string, style: Style, width: number, mostLines: number): string[] {
    const lines: string[] = [];
    let room = 0;
    for (const word of tidy(text).split(' ').filter(Boolean)) {
      const needed = this.widthOf(` ${word}`, style);
      if (lines.length === 0 || (needed > room && lines.length < mostLines)) {
        lines.push(word);
        room = width - this.widthOf(word, style);
      } else {
        lines.push(`${lines.pop()!} ${word}`);
        room -= needed;
      }
    }
    return lines.map((line) => this.fit(line, style, width + 1));
  }

  draw(shape: TextShape): void {
    const { at, anchor, colour, size, maxWidth = Infinity } = shape;
    const text = this.fit(shape.text, shape, maxWidth);
    let x = at[0] - this.widthOf(text, shape) * { start: 0, middle: 0.5, end: 1 }[anchor ?? 'start'];
    for (const run of this.runsOf(text, shape)) {
      this.document
        .font(run.font.name)
        .fontSize(size)
        .fillColor(colour)
        .text(run.text, x, at[1], { ...WHOLE, baseline: 'alphabetic' });
      x += run.width;
    }
  }

  /** From left to right. */
  private runsOf(text: string, { size, isBold }: Style): (TextRun & { width: number })[] {
    return inVisualOrder(logicalRuns(tidy(text), isBold ? this.fonts.bold : this.fonts.regular)).map(
      (run) => {
        const set = asSet(run);
        return {
          ...run,
          text: set,
          width: this.document.font(run.font.name).fontSize(size).widthOfString(set, WHOLE),
        };
      },
    );
  }
}
