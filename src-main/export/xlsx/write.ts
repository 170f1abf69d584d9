/** Writes an .xlsx file (ECMA-376). It knows of sheets, cells and charts, and nothing of reports. */
import type { ReportProgress } from '../../../shared/core/progress.ts';
import { referenceTo } from './addresses.ts';
import { chartXml } from './chart.ts';
import { drawingXml } from './drawing.ts';
import { Package, type Part } from './package.ts';
import { Numbering, StyleSheet } from './styles.ts';
import { type Worksheet, worksheetXml } from './worksheet.ts';
import { element, escapeCellText, escapeXml, NAMESPACES } from './xml.ts';

const PROPERTIES = element(
  'Properties',
  { xmlns: 'http://schemas.openxmlformats.org/officeDocument/2006/extended-properties' },
  element('Application', {}, 'Index Workbench'),
);

/** Excel keeps a hidden name for the range of every filter, and looks for it when the range is sorted. */
function definedNames({ name, table }: Worksheet, localSheetId: number): string[] {
  if (!table) return [];
  const header = `'${name}'!$${table.firstRow}:$${table.firstRow}`;
  return [
    element(
      'definedName',
      { name: '_xlnm._FilterDatabase', localSheetId, hidden: true },
      escapeXml(referenceTo(name, table)),
    ),
    element('definedName', { name: '_xlnm.Print_Titles', localSheetId }, escapeXml(header)),
  ];
}

function workbookXml(sheets: readonly Worksheet[]): string {
  const names = sheets.flatMap(definedNames);
  const tabs = sheets.map(({ name }, i) => element('sheet', { name, sheetId: i + 1, 'r:id': `rId${i + 1}` }));
  return element('workbook', { xmlns: NAMESPACES.spreadsheet, 'xmlns:r': NAMESPACES.relationships }, [
    element('workbookPr'),
    // Every sheet's view refers to this one.
    element(
      'bookViews',
      {},
      element('workbookView', { xWindow: 0, yWindow: 0, windowWidth: 24_000, windowHeight: 12_000 }),
    ),
    element('sheets', {}, tabs),
    names.length > 0 && element('definedNames', {}, names),
    element('calcPr', { calcId: 171_027 }),
  ]);
}

function* sharedStringsXml({ entries }: Numbering): Generator<string> {
  yield `<sst xmlns="${NAMESPACES.spreadsheet}">`;
  for (const text of entries) yield `<si><t xml:space="preserve">${escapeCellText(text)}</t></si>`;
  yield '</sst>';
}

function addDrawing(file: Package, { charts = [] }: Worksheet, number: number): Part[] {
  if (charts.length === 0) return [];
  const parts = charts.map((chart, i) =>
    file.add('chart', `xl/charts/chart${number}_${i + 1}.xml`, chartXml(chart)),
  );
  return [file.add('drawing', `xl/drawings/drawing${number}.xml`, drawingXml(charts), parts)];
}

export function writeXlsx(sheets: readonly Worksheet[], progress?: ReportProgress): Buffer {
  const file = new Package();
  const shared = { styles: new StyleSheet(), strings: new Numbering() };
  const sheetParts = sheets.map((sheet, i) => {
    progress?.({ label: `Writing ${sheet.name}`, fraction: i / sheets.length });
    const xml = worksheetXml(sheet, i === 0, shared);
    return file.add('worksheet', `xl/worksheets/sheet${i + 1}.xml`, xml, addDrawing(file, sheet, i + 1));
  });
  const workbook = file.add('officeDocument', 'xl/workbook.xml', workbookXml(sheets), [
    ...sheetParts,
    file.add('styles', 'xl/styles.xml', shared.styles.toXml()),
    file.add('sharedStrings', 'xl/sharedStrings.xml', sharedStringsXml(shared.strings)),
  ]);
  return file.finish([workbook, file.add('extended-properties', 'docProps/app.xml', PROPERTIES)]);
}
