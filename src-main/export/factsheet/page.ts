/** The factsheet as a web page. Every text goes through `html`, which escapes it. */
import { html, raw } from 'hono/html';
import { isNumeric } from '../../../shared/core/formats.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { type Column, rowCount } from '../../../shared/core/table.ts';
import { cellText } from '../../../shared/runs/analysis/measure-tables.ts';
import type { OverviewBlock } from '../../../shared/schema/report.ts';
import { chartOf } from './charts.ts';
import type { Factsheet, Row } from './content.ts';
import { COLOURS, CONTENT_WIDTH, GAP, type Shape, type TextShape, widthOf } from './shapes.ts';

type Markup = ReturnType<typeof html>;

/** The page runs nothing and loads nothing. */
export const FACTSHEET_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

const STYLE = `
@page { size: A4; margin: 30pt 36pt; }
body { width: ${CONTENT_WIDTH}pt; margin: 24px auto; color: ${COLOURS.text}; background: #fff; overflow-wrap: anywhere;
  font: 8pt/1.35 'Noto Sans', system-ui, sans-serif; print-color-adjust: exact; }
@media print { body { margin: 0 auto; } }
header { margin-bottom: 8pt; padding-bottom: 5pt; border-bottom: 1.5pt solid ${COLOURS.heading}; }
h1 { margin: 0; color: ${COLOURS.heading}; font-size: 17pt; }
h2 { margin: 0 0 3pt; color: ${COLOURS.heading}; font-size: 9.5pt; }
p, dd { margin: 0; }
header p, footer, dt, .note { color: ${COLOURS.muted}; }
footer, dt, .note { font-size: 6.5pt; }
footer { margin-top: 12pt; padding-top: 4pt; border-top: 0.5pt solid ${COLOURS.rule}; }
dl { display: flex; justify-content: space-between; gap: 12pt; margin: 8pt 0 0; padding: 5pt 8pt; background: ${COLOURS.tint}; }
dd { font-size: 11pt; font-weight: 600; }
.page + .page { break-before: page; }
.row { display: flex; gap: ${GAP}pt; margin-top: 12pt; break-inside: avoid; }
table { width: 100%; border-collapse: collapse; font-size: 7pt; }
th, td { padding: 1pt 3pt; border-bottom: 0.5pt solid ${COLOURS.rule}; text-align: left; }
th { background: ${COLOURS.tint}; vertical-align: bottom; overflow-wrap: normal; }
.number { font-variant-numeric: tabular-nums; text-align: right; }
tbody.summed tr:last-child { font-weight: 600; }
td.number { white-space: nowrap; }
svg { display: block; width: 100%; overflow: visible; }
polyline { fill: none; stroke-linejoin: round; }
`;

const round = (length: number): string => length.toFixed(1);

/** A browser's fonts are not known here, so a letter is taken to be half as wide as it is high. */
function shortened({ text, size, maxWidth = Infinity }: TextShape): string {
  const letters = Array.from(text);
  const most = Math.floor(maxWidth / (0.52 * size));
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}

function shapeMarkup(shape: Shape): Markup {
  if (shape.type === 'line') {
    const points = shape.points.map((point) => point.map(round).join()).join(' ');
    return html`<polyline points="${points}" stroke="${shape.colour}" stroke-width="${shape.width}" />`;
  }
  const [x, y] = shape.at.map(round);
  return shape.type === 'box'
    ? html`<rect
        x="${x}"
        y="${y}"
        width="${round(shape.width)}"
        height="${round(shape.height)}"
        fill="${shape.colour}"
      />`
    : html`<text
        x="${x}"
        y="${y}"
        font-size="${shape.size}"
        fill="${shape.colour}"
        text-anchor="${shape.anchor ?? 'start'}"
        >${shortened(shape)}</text
      >`;
}

function tableMarkup(block: OverviewBlock): Markup {
  const align = ({ format }: Column): string => (isNumeric(format) ? 'number' : 'text');
  const cells = (row: number): Markup[] =>
    block.columns.map(
      (column) => html`<td class="${align(column)}"><bdi>${cellText(block, column, row)}</bdi></td>`,
    );
  return html`<table>
    <thead>
      <tr>
        ${block.columns.map((column) => html`<th class="${align(column)}">${column.label}</th>`)}
      </tr>
    </thead>
    <tbody class="${block.hasTotal && 'summed'}">
      ${range(rowCount(block.columns)).map(
        (row) =>
          html`<tr>
            ${cells(row)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

function blockMarkup(block: OverviewBlock, width: number): Markup {
  const chart = chartOf(block, width);
  const body = chart
    ? html`<svg viewBox="0 0 ${round(width)} ${round(chart.height)}" role="img" aria-label="${block.title}">
        ${chart.shapes.map(shapeMarkup)}
      </svg>`
    : tableMarkup(block);
  return html`<section style="width: ${round(width)}pt">
    <h2>${block.title}</h2>
    ${body}${block.notes && html`<p class="note">${block.notes.join(' ')}</p>`}
  </section>`;
}

const rowMarkup = (row: Row): Markup =>
  html`<div class="row">
    ${row.map(({ block, share }) => blockMarkup(block, widthOf(share, row.length)))}
  </div>`;

export async function toHtml({
  title,
  subtitle,
  about,
  figures,
  pages,
  footnote,
}: Factsheet): Promise<string> {
  const page = await html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${FACTSHEET_POLICY}" />
        <title>${title}</title>
        ${raw(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <header>
          <h1>${title}</h1>
          <p>${subtitle}</p>
        </header>
        <p>${about}</p>
        <dl>
          ${figures.map(
            ([label, value]) =>
              html`<div>
                <dt>${label}</dt>
                <dd>${value}</dd>
              </div>`,
          )}
        </dl>
        ${pages.map((rows) => html`<div class="page">${rows.map(rowMarkup)}</div>`)}
        <footer>${footnote.map((paragraph) => html`<p>${paragraph}</p>`)}</footer>
      </body>
    </html>`;
  return String(page);
}
