import { guardText, toDelimited } from '../../../shared/core/delimited.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { type Cell, rowCount, type Table } from '../../../shared/core/table.ts';
import { styleNonce } from './setup.ts';

/**
 * Marks cells as text in the way that Excel does itself. Excel would otherwise paste 005930 as 5930. Chromium parses
 * what is copied under the page's security policy, so the style needs the page's nonce.
 */
const STYLES = String.raw`<style nonce="${styleNonce}">.text{mso-number-format:"\@";}</style>`;

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);

function cellHtml(value: Cell, isText: boolean): string {
  // The attribute gives Excel the number whichever decimal separator the user's region has.
  if (typeof value === 'number') return `<td x:num="${value}">${value}</td>`;
  if (typeof value !== 'string') return `<td>${value ?? ''}</td>`;
  return `<td${isText ? ' class="text"' : ''}>${escapeHtml(guardText(value))}</td>`;
}

function tableHtml(table: Table): string {
  const header = table.map(({ label }) => cellHtml(label, true));
  const rows = range(rowCount(table)).map((row) =>
    table.map(({ values, format }) => cellHtml(values[row] ?? null, format !== 'date')),
  );
  const body = [header, ...rows].map((cells) => `<tr>${cells.join('')}</tr>`).join('');
  return `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head>${STYLES}</head><body><table>${body}</table></body></html>`;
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
