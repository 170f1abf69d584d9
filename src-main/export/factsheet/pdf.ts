/** The factsheet as a PDF of A4 pages. */
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { sum } from '../../../shared/core/math/sum.ts';
import type { OverviewBlock } from '../../../shared/schema/report.ts';
import { chartOf } from './charts.ts';
import type { Factsheet, Row } from './content.ts';
import { fontsFor } from './fonts.ts';
import { tableOf } from './pdf-table.ts';
import { type Style, tidy, Typesetter } from './pdf-text.ts';
import {
  COLOURS,
  CONTENT_WIDTH,
  type Drawing,
  GAP,
  type Point,
  rule,
  type Shape,
  type TextShape,
  widthOf,
} from './shapes.ts';

const MARGIN = { left: 36, top: 34 };

/** From the top margin: where the content must end, and the baseline of the page number. */
const CONTENT_HEIGHT = 764;
const FOOTER = 782;

const LINE_SPACING = 1.4;
const NOTE = { size: 6.3, colour: COLOURS.muted };

function moved(shapes: readonly Shape[], [dx, dy]: Point): Shape[] {
  const move = ([x, y]: Point): Point => [x + dx, y + dy];
  return shapes.map((shape) =>
    shape.type === 'line' ? { ...shape, points: shape.points.map(move) } : { ...shape, at: move(shape.at) },
  );
}

/** One beneath the other. */
function stacked(drawings: readonly Drawing[], gap: number): Drawing {
  const parts = drawings.filter(({ height }) => height > 0);
  const topOf = (place: number): number => sum(parts.slice(0, place).map(({ height }) => height + gap));
  return {
    height: Math.max(0, topOf(parts.length) - gap),
    shapes: parts.flatMap(({ shapes }, place) => moved(shapes, [0, topOf(place)])),
  };
}

const divider = (colour: string, width: number): Drawing => ({
  height: width,
  shapes: [rule([0, 0], [CONTENT_WIDTH, 0], colour, width)],
});

/** Lays the factsheet out as shapes, for which it must measure text. */
class Layout {
  private readonly type: Typesetter;

  constructor(type: Typesetter) {
    this.type = type;
  }

  pages(factsheet: Factsheet): Shape[][] {
    const { title, pages, footnote } = factsheet;
    const notes = stacked(
      [divider(COLOURS.rule, 0.5), ...footnote.map((text) => this.paragraph(text, NOTE, CONTENT_WIDTH, 3))],
      2,
    );
    return pages.map((rows, place) => {
      const isLast = place === pages.length - 1;
      const parts = [
        place === 0 ? this.opening(factsheet) : this.heading(title, 11),
        ...rows.map((row) => this.row(row)),
      ];
      const spare = CONTENT_HEIGHT - (isLast ? notes.height : 0) - stacked(parts, 0).height;
      const folio: TextShape = {
        type: 'text',
        ...NOTE,
        text: `Page ${place + 1} of ${pages.length}`,
        at: [CONTENT_WIDTH, FOOTER],
        anchor: 'end',
      };
      return [
        ...stacked(parts, Math.min(1.5 * GAP, spare / parts.length)).shapes,
        ...(isLast ? moved(notes.shapes, [0, CONTENT_HEIGHT - notes.height]) : []),
        folio,
      ];
    });
  }

  private paragraph(
    text: string,
    style: Style & { colour: string },
    width: number,
    mostLines: number,
  ): Drawing {
    const lines = this.type.wrap(text, style, width, mostLines);
    const pitch = LINE_SPACING * style.size;
    return {
      height: lines.length * pitch,
      shapes: lines.map((line, place) => ({
        type: 'text',
        ...style,
        text: line,
        at: [0, style.size + place * pitch],
      })),
    };
  }

  private heading(title: string, size: number, subtitle = ''): Drawing {
    return stacked(
      [
        this.paragraph(
          title,
          { size, isBold: true, colour: COLOURS.heading },
          CONTENT_WIDTH,
          subtitle ? 2 : 1,
        ),
        this.paragraph(subtitle, { size: 8.5, colour: COLOURS.muted }, CONTENT_WIDTH, 1),
        divider(COLOURS.heading, 1.2),
      ],
      3,
    );
  }

  private figures({ figures }: Factsheet): Drawing {
    const [height, padding] = [figures.length > 0 ? 34 : 0, 8];
    const large = { size: 11, isBold: true, colour: COLOURS.text };
    const widths = figures.map(([label, value]) =>
      Math.max(this.type.widthOf(label, NOTE), this.type.widthOf(value, large)),
    );
    const gap = (CONTENT_WIDTH - padding - sum(widths)) / figures.length;
    const texts = figures.flatMap(([label, value], place): Shape[] => {
      const x = padding + sum(widths.slice(0, place)) + place * gap;
      return [
        { type: 'text', ...NOTE, text: label, at: [x, 12] },
        { type: 'text', ...large, text: value, at: [x, 26] },
      ];
    });
    return {
      height,
      shapes: [{ type: 'box', at: [0, 0], width: CONTENT_WIDTH, height, colour: COLOURS.tint }, ...texts],
    };
  }

  private opening(factsheet: Factsheet): Drawing {
    const about = this.paragraph(factsheet.about, { size: 8.2, colour: COLOURS.text }, CONTENT_WIDTH, 5);
    return stacked(
      [this.heading(factsheet.title, 18, factsheet.subtitle), about, this.figures(factsheet)],
      9,
    );
  }

  private block(block: OverviewBlock, width: number): Drawing {
    return stacked(
      [
        this.paragraph(block.title, { size: 9.5, isBold: true, colour: COLOURS.heading }, width, 1),
        chartOf(block, width) ?? tableOf(block, width, this.type),
        this.paragraph(block.notes?.join(' ') ?? '', NOTE, width, 2),
      ],
      3,
    );
  }

  private row(row: Row): Drawing {
    const widths = row.map(({ share }) => widthOf(share, row.length));
    const blocks = row.map(({ block }, place) => this.block(block, widths[place]!));
    return {
      height: Math.max(...blocks.map(({ height }) => height)),
      shapes: blocks.flatMap(({ shapes }, place) =>
        moved(shapes, [sum(widths.slice(0, place)) + place * GAP, 0]),
      ),
    };
  }
}

function draw(document: PDFKit.PDFDocument, type: Typesetter, shape: Shape): void {
  if (shape.type === 'text') type.draw(shape);
  else if (shape.type === 'box') document.rect(...shape.at, shape.width, shape.height).fill(shape.colour);
  else {
    shape.points.forEach((point, place) =>
      place === 0 ? document.moveTo(...point) : document.lineTo(...point),
    );
    document.lineWidth(shape.width).lineJoin('round').stroke(shape.colour);
  }
}

/** All its text. A column's definition is not printed, and its symbols would call for fonts of their own. */
const lettersIn = (factsheet: Factsheet): string =>
  tidy(JSON.stringify(factsheet, (key, value: unknown) => (key === 'definition' ? undefined : value)));

export async function toPdf(factsheet: Factsheet): Promise<Uint8Array> {
  const document = new PDFDocument({
    size: 'A4',
    margin: 0,
    autoFirstPage: false,
    lang: 'en',
    info: { Title: factsheet.title, Creator: 'Index Workbench' },
  });
  const type = new Typesetter(document, await fontsFor(lettersIn(factsheet)));
  for (const shapes of new Layout(type).pages(factsheet)) {
    document.addPage();
    for (const shape of moved(shapes, [MARGIN.left, MARGIN.top])) draw(document, type, shape);
  }
  document.end();
  return buffer(document);
}
