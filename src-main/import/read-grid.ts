/** From a file's bytes to a header and the rows of data under it. */
import { listOf } from '../../shared/core/format.ts';
import type { TableSpec } from '../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { decode } from './containers/decode.ts';
import { type HeaderScore, readDelimited } from './containers/delimited.ts';
import { isWorkbook, readWorkbook } from './containers/workbook.ts';
import { cutOut, type Grid } from './grid/grid.ts';
import { filledCells, findHeader, headerScorer } from './grid/header.ts';
import type { Log } from './log.ts';
import { looseKey, quote, refuse, type Sheet } from './source.ts';

export async function readGrid(bytes: Buffer, spec: TableSpec, mapping: Mapping, log: Log): Promise<Grid> {
  const named = Object.values(mapping.columns ?? {}).flatMap(({ source }) => source ?? []);
  const score = headerScorer(spec, named);

  if (isWorkbook(bytes)) {
    const sheets = (await readWorkbook(bytes)).filter(({ rows }) => rows.some(filledCells));
    const sheet = chooseSheet(sheets, spec, mapping.sheet, score, log);
    const names = sheets.map(({ name }) => name ?? '');
    return {
      sheets: names,
      encoding: null,
      delimiter: null,
      ...cutOut(sheet, headerRowOf(sheet, mapping, score), mapping, log),
    };
  }

  const { text, encoding, warning } = await decode(bytes, mapping.encoding);
  if (warning) log.warnings.push(warning);
  if (/^\s*(<(!doctype|html|\?xml)|%PDF|[[{]\s*["{])/i.test(text.slice(0, 200))) {
    refuse('This is a web page, PDF, XML or JSON file, not a table. Save it as CSV or xlsx.');
  }
  const { sheet, delimiter } = readDelimited(text, mapping.delimiter, score);
  return {
    sheets: [],
    encoding,
    delimiter,
    ...cutOut(sheet, headerRowOf(sheet, mapping, score), mapping, log),
  };
}

function chooseSheet(
  sheets: readonly Sheet[],
  spec: TableSpec,
  chosen: string | undefined,
  score: HeaderScore,
  log: Log,
): Sheet {
  const names = (list: readonly Sheet[]): string =>
    listOf(
      list.map(({ name }) => quote(name ?? '')),
      12,
    );
  const named = (name: string): Sheet | undefined =>
    sheets.find((sheet) => looseKey(sheet.name ?? '') === looseKey(name));
  if (sheets.length === 0) refuse('The file is empty.');
  if (chosen !== undefined) {
    return (
      sheets.find(({ name }) => name === chosen) ??
      named(chosen) ??
      refuse(`There is no sheet ${quote(chosen)}, only ${names(sheets)}.`, { option: '--sheet' })
    );
  }

  const ranked = sheets
    .map((sheet) => ({ sheet, recognised: findHeader(sheet, score).recognised }))
    .sort((a, b) => b.recognised - a.recognised);
  // Our own workbooks hold a run's main table on the sheet "Result".
  const obvious = named(spec.label) ?? (named('Summary') && named('Result'));
  const best = ranked
    .filter(({ recognised }) => recognised === ranked[0]!.recognised)
    .map(({ sheet }) => sheet);
  if (obvious) return obvious;
  if (best.length > 1) {
    log.errors.push({
      cause: `The table could be on any of the sheets ${names(best)}. Choose one.`,
      option: '--sheet',
    });
  } else if (ranked.length > 1 && ranked[1]!.recognised > 1) {
    log.warnings.push({
      cause: `Of the sheets ${names(sheets)}, only ${names(best)} was read.`,
      option: '--sheet',
    });
  }
  return best[0]!;
}

function headerRowOf(sheet: Sheet, mapping: Mapping, score: HeaderScore): number {
  if (!sheet.rows.some(filledCells)) refuse('The file is empty.');
  return mapping.header_row ?? findHeader(sheet, score).index + 1;
}
