import { guardText, toDelimited } from '../../../shared/core/delimited.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { type Cell, rowCount, type Table } from '../../../shared/core/table.ts';

/** Marks a cell as text for Excel, which would otherwise paste 005930 as 5930. */
const TEXT_CELL = String.raw`style="mso-number-format:'\@'"`;

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);

function cellHtml(value: Cell, isText: boolean): string {
  // The attribute gives Excel the number whichever decimal separator the user's region has.
  if (typeof value === 'number') return `<td x:num="${value}">${value}</td>`;
  if (typeof value !== 'string') return `<td>${value ?? ''}</td>`;
  return `<td${isText ? ` ${TEXT_CELL}` : ''}>${escapeHtml(guardText(value))}</td>`;
}

function tableHtml(table: Table): string {
  const header = table.map(({ label }) => cellHtml(label, true));
  const rows = range(rowCount(table)).map((row) =>
    table.map(({ values, format }) => cellHtml(values[row] ?? null, format !== 'date')),
  );
  const body = [header, ...rows].map((cells) => `<tr>${cells.join('')}</tr>`).join('');
  return `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><body><table>${body}</table></body></html>`;
}

/** As HTML, which Excel prefers and which can say that a cell is text, and as plain text for other programs. */
export function copyTable(table: Table): Promise<void> {
  const forms = {
    'text/html': new Blob([tableHtml(table)], { type: 'text/html' }),
    'text/plain': new Blob([toDelimited(table, { delimiter: '\t', header: 'label' })], {
      type: 'text/plain',
    }),
  };
  return navigator.clipboard.write([new ClipboardItem(forms)]);
}
