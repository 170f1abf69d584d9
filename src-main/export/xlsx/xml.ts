/** XML as text. Whatever comes from a user must pass through `escapeXml` or `escapeCellText`. */

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** False and undefined stand for a child that is left out. */
type Child = string | false | undefined;

const SCHEMAS = 'http://schemas.openxmlformats.org';

export const NAMESPACES = {
  spreadsheet: `${SCHEMAS}/spreadsheetml/2006/main`,
  relationships: `${SCHEMAS}/officeDocument/2006/relationships`,
  drawing: `${SCHEMAS}/drawingml/2006/main`,
  chart: `${SCHEMAS}/drawingml/2006/chart`,
  sheetDrawing: `${SCHEMAS}/drawingml/2006/spreadsheetDrawing`,
  package: `${SCHEMAS}/package/2006`,
} as const;

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** The characters that XML cannot hold, and the carriage return, which a parser would turn into a line feed. */
const UNWRITABLE = /[^\t\n\x20-\ufffd\u{10000}-\u{10ffff}]/gu;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** A character that cannot be written becomes a space. */
export const escapeXml = (text: string): string =>
  text.replace(UNWRITABLE, ' ').replace(/[&<>"]/g, (char) => ENTITIES[char]!);

const codeOf = (char: string): string =>
  `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/**
 * In cells and formulas, Excel writes such a character as _xHHHH_ (ECMA-376, ST_Xstring). Text that already looks
 * like that has its underscore written the same way, or Excel would read it as the character.
 */
export const escapeCellText = (text: string): string =>
  escapeXml(text.replace(/_(?=x[\da-f]{4})/gi, codeOf).replace(UNWRITABLE, codeOf));

function attributesOf(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(
      ([name, value]) =>
        ` ${name}="${escapeXml(String(typeof value === 'boolean' ? Number(value) : value))}"`,
    )
    .join('');
}

/** The children are XML already. The attributes are escaped here. */
export function element(name: string, attributes: Attributes = {}, ...children: (Child | Child[])[]): string {
  const content = children.flat().filter(Boolean).join('');
  const opening = `<${name}${attributesOf(attributes)}`;
  return content === '' ? `${opening}/>` : `${opening}>${content}</${name}>`;
}
