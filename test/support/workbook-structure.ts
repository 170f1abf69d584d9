/** Checks a workbook against the rules of ECMA-376 that Excel enforces and LibreOffice forgives. */
import { posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';

/** The parser is strict: it throws on anything that is not well-formed. */
function parse(xml) {
  const open = [{ children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const node = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '' };
    open.at(-1).children.push(node);
    open.push(node);
  });
  parser.on('text', (text) => (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}

export const partsOf = (bytes) =>
  new Map(Object.entries(unzipSync(bytes)).map(([path, content]) => [path, parse(strFromU8(content))]));

function descendants(node, found = []) {
  found.push(node);
  for (const child of node.children) descendants(child, found);
  return found;
}

export const findAll = (node, name) => descendants(node).filter((each) => each.name === name);

const AXIS =
  'axId scaling delete axPos majorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx crosses';

/** The order of each element's children, from the schemas. */
const SEQUENCES = {
  workbook: 'fileVersion workbookPr bookViews sheets definedNames calcPr',
  worksheet:
    'sheetPr dimension sheetViews sheetFormatPr cols sheetData autoFilter mergeCells hyperlinks pageMargins pageSetup headerFooter rowBreaks drawing',
  styleSheet: 'numFmts fonts fills borders cellStyleXfs cellXfs cellStyles',
  font: 'b i u sz color name family',
  c: 'f v',
  twoCellAnchor: 'from to graphicFrame clientData',
  chartSpace: 'date1904 roundedCorners chart spPr txPr',
  chart: 'title autoTitleDeleted plotArea legend plotVisOnly dispBlanksAs',
  lineChart: 'grouping varyColors ser marker axId',
  barChart: 'barDir grouping varyColors ser gapWidth overlap axId',
  ser: 'idx order tx spPr invertIfNegative marker cat val smooth',
  numCache: 'formatCode ptCount pt',
  catAx: `${AXIS} auto lblAlgn lblOffset tickLblSkip`,
  dateAx: `${AXIS} auto lblOffset baseTimeUnit majorUnit majorTimeUnit`,
  valAx: `${AXIS} crossBetween`,
};

/** Excel refuses these when they are empty. */
const LISTS = ['cols', 'mergeCells', 'definedNames', 'sheets', 'bookViews', 'sheetViews', 'rowBreaks'];

function* elementFaults(root) {
  for (const { name, attributes, children } of descendants(root)) {
    const sequence = SEQUENCES[name]?.split(' ');
    const places = sequence && children.map((child) => sequence.indexOf(child.name));
    if (places?.some((place, i) => place < (places[i - 1] ?? 0)))
      yield `the children of ${name} are out of order`;
    if (LISTS.includes(name) && children.length === 0) yield `${name} is empty`;
    if (attributes.count && Number(attributes.count) !== children.length) yield `${name} is miscounted`;
  }
}

/** The paths of the parts that one refers to, by id. */
function relatedTo(parts, path) {
  const { dir, base } = posix.parse(path);
  const links = parts.get(posix.join(dir, '_rels', `${base}.rels`))?.children ?? [];
  return new Map(links.map(({ attributes }) => [attributes.Id, posix.join(dir, attributes.Target)]));
}

function* packageFaults(parts) {
  const typed = findAll(parts.get('[Content_Types].xml'), 'Override').map((each) =>
    each.attributes.PartName.slice(1),
  );
  const content = [...parts.keys()].filter((path) => !/\.rels$|^\[/.test(path));
  const reached = ['', ...content].flatMap((path) => [...relatedTo(parts, path).values()]);
  if (String(typed.sort()) !== String(content.sort())) yield 'the parts and their content types differ';
  if (String(reached.sort()) !== String(content)) yield 'the parts and the relationships differ';
  for (const path of content) {
    for (const fault of elementFaults(parts.get(path))) yield `${path}: ${fault}`;
    for (const { attributes } of descendants(parts.get(path)))
      if (attributes['r:id'] && !relatedTo(parts, path).has(attributes['r:id']))
        yield `${path} refers to no part`;
  }
}

function* cellFaults(parts, sheet) {
  const styles = findAll(parts.get('xl/styles.xml'), 'cellXfs')[0].children.length;
  const strings = parts.get('xl/sharedStrings.xml').children.length;
  for (const { attributes, children } of findAll(sheet, 'c')) {
    const [{ r, s, t = 'n' }, value] = [attributes, children.at(-1)?.text];
    if (Number(s) >= styles) yield `${r} has no style`;
    if (t === 's' && !(Number(value) < strings)) yield `${r} has no string`;
    if (t === 'e' || (t === 'n' && value !== undefined && !Number.isFinite(parseFloat(value))))
      yield `${r} is no number`;
    const formula = children[0]?.name === 'f' ? children[0].text : '';
    if (formula.length > 8192 || formula.split('"').some((text, i) => i % 2 && text.length > 255))
      yield `${r} has too long a formula`;
  }
}

function* sheetFaults(parts) {
  const book = parts.get('xl/workbook.xml');
  const tabs = findAll(book, 'sheet').map(({ attributes }) => attributes);
  if (new Set(tabs.map(({ name }) => name.toLowerCase())).size < tabs.length)
    yield 'two sheets have one name';
  for (const [i, { name, 'r:id': id }] of tabs.entries()) {
    const sheet = parts.get(relatedTo(parts, 'xl/workbook.xml').get(id));
    if (!/^[^\\/?*[\]:]{1,31}$/.test(name) || /^history$/i.test(name)) yield `${name} is no name for a sheet`;
    for (const { attributes } of findAll(sheet, 'sheetView')) {
      if (!findAll(book, 'workbookView')[attributes.workbookViewId])
        yield `${name} has no view of the workbook`;
      if ((attributes.tabSelected === '1') !== (i === 0)) yield `${name} is wrongly selected`;
    }
    const filtered = findAll(sheet, 'autoFilter').map(({ attributes }) => `'${name}'!${attributes.ref}`);
    const named = findAll(book, 'definedName')
      .filter(
        ({ attributes }) => attributes.name === '_xlnm._FilterDatabase' && attributes.localSheetId === `${i}`,
      )
      .map(({ text }) => text.replace(/![^!]*$/, (cells) => cells.replaceAll('$', '')));
    if (String(filtered) !== String(named)) yield `the filter of ${name} has no name`;
    for (const fault of cellFaults(parts, sheet)) yield `${name}: ${fault}`;
  }
}

/** Empty for a sound workbook. */
export function structuralFaults(bytes) {
  const parts = partsOf(bytes);
  return [...packageFaults(parts), ...sheetFaults(parts)];
}
