/** The factsheet's frame. Every text goes through `html`, which escapes it. */
import { html, raw } from 'hono/html';
import { formatCell } from '../../../shared/core/format.ts';
import { type Format, isNumeric } from '../../../shared/core/formats.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { rowCount, type Table } from '../../../shared/core/table.ts';
import { DISCLAIMER } from '../../../shared/core/version.ts';
import type { Fact } from '../../../shared/schema/report.ts';

export type Markup = ReturnType<typeof html>;

/** The page runs nothing and loads nothing. */
export const FACTSHEET_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

const STYLE = `
@page { margin: 14mm; }
body { max-width: 182mm; margin: 24px auto; color: #1c2430; background: #fff; overflow-wrap: anywhere;
  font: 9pt/1.35 system-ui, sans-serif; print-color-adjust: exact; }
@media print { body { margin: 0 auto; } }
header { padding-bottom: 6px; border-bottom: 2px solid #1f3a5f; }
h1 { margin: 0; color: #1f3a5f; font-size: 17pt; }
h2 { margin: 0 0 4px; color: #1f3a5f; font-size: 10.5pt; break-after: avoid; }
p, ul, dd { margin: 0; }
ul { padding-left: 16px; }
section, footer { margin-top: 13px; break-inside: avoid; }
header p, footer, dt, .note { color: #596575; }
footer, dt, .note, .legend { font-size: 8pt; }
dl { display: flex; flex-wrap: wrap; gap: 6px 22px; margin: 10px 0 0; }
dd { font-weight: 600; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 18px; }
table { width: 100%; border-collapse: collapse; font-size: 8pt; }
th, td { padding: 2px 5px; border-bottom: 1px solid #dde2e9; text-align: left; overflow-wrap: break-word; }
th { background: #eef1f5; vertical-align: bottom; }
.number { font-variant-numeric: tabular-nums; text-align: right; }
td.number, td:first-child { white-space: nowrap; }
.legend span { margin-right: 14px; white-space: nowrap; }
.legend i { display: inline-block; width: 8px; height: 8px; margin-right: 4px; }
svg { display: block; width: 100%; margin-top: 4px; }
text { fill: #596575; font-size: 10px; }
text.value { font-size: 8px; }
line { stroke: #e2e6ec; }
polyline { fill: none; stroke-width: 1.2; stroke-linejoin: round; }
`;

export const section = (title: string, body: Markup, note?: string): Markup =>
  html`<section>
    <h2>${title}</h2>
    ${body}${note && html`<p class="note">${note}</p>`}
  </section>`;

export const pair = (left: Markup, right: Markup): Markup => html`<div class="pair">${left}${right}</div>`;

export function table(columns: Table): Markup {
  const align = (format: Format): string => (isNumeric(format) || format === 'date' ? 'number' : 'text');
  const cells = (row: number): Markup[] =>
    columns.map(
      ({ values, format }) =>
        html`<td class="${align(format)}">${formatCell(values[row] ?? null, format)}</td>`,
    );
  return html`<table>
    <thead>
      <tr>
        ${columns.map(({ label, format }) => html`<th class="${align(format)}">${label}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${range(rowCount(columns)).map(
        (row) =>
          html`<tr>
            ${cells(row)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

export const list = (items: readonly string[]): Markup =>
  html`<ul>
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;

export function page(
  title: string,
  subtitle: string,
  facts: readonly Fact[],
  sections: readonly Markup[],
): Markup {
  return html`<!doctype html>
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
        <dl>
          ${facts.map(
            ([label, value, format = 'text']) =>
              html`<div>
                <dt>${label}</dt>
                <dd>${formatCell(value, format)}</dd>
              </div>`,
          )}
        </dl>
        ${sections}
        <footer>${DISCLAIMER}</footer>
      </body>
    </html>`;
}
