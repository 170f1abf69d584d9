/** The first stage of an import: from bytes to sheets of raw cells. The content decides what a file is, never its extension. */
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Log } from '../log.ts';
import { refuse, type Sheet } from '../source.ts';
import { decode } from './decode.ts';
import { checkLineCount, type HeaderScore, readDelimited } from './delimited.ts';
import { isParquet, readParquet } from './parquet.ts';
import { isWorkbook, isXmlWorkbook, readWorkbook, readXmlWorkbook } from './workbook.ts';

export type ContainerOptions = Pick<Mapping, 'encoding' | 'delimiter'>;

export interface Container {
  /** Only a workbook's have names. */
  readonly sheets: readonly Sheet[];
  /** Null unless it is delimited text. */
  readonly encoding: string | null;
  readonly delimiter: string | null;
}

export const containerOf = (sheets: readonly Sheet[]): Container => ({
  sheets,
  encoding: null,
  delimiter: null,
});

/** Going by the file's start: its first lines can be read without the rest. */
export const isDelimited = (start: Buffer): boolean =>
  !isWorkbook(start) && !isParquet(start) && !isXmlWorkbook(start.toString('utf8', 0, 1000));

export async function openContainer(
  bytes: Buffer,
  options: ContainerOptions,
  headerScore: HeaderScore,
  log: Log,
): Promise<Container> {
  if (isWorkbook(bytes)) return containerOf(await readWorkbook(bytes));
  if (isParquet(bytes)) return containerOf([await readParquet(bytes)]);
  if (isDelimited(bytes)) checkLineCount(bytes);

  const { text, encoding, warning } = await decode(bytes, options.encoding);
  if (warning) log.warnings.push(warning);
  if (isXmlWorkbook(text)) return containerOf(await readXmlWorkbook(text));
  if (/^\s*(<(!doctype|html|\?xml)|%PDF|[[{]\s*["{])/i.test(text.slice(0, 200)))
    refuse('This is a web page, PDF, XML or JSON file, not a table. Save it as CSV or xlsx.');
  const { sheet, delimiter } = readDelimited(text, options.delimiter, headerScore);
  return { sheets: [sheet], encoding, delimiter };
}
