/** Options that several commands share. */
import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Workspace } from '../../../db/workspace.ts';
import type { ExportFormat } from '../../../shared/api/runs.ts';
import { isIsoDate } from '../../../shared/core/calendar/day.ts';
import { toDelimited } from '../../../shared/core/delimited.ts';
import { misreadIdentifier, misreadWarning, SCANNED_BYTES } from '../../../shared/core/excel-identifiers.ts';
import type { Report } from '../../../shared/schema/report.ts';
import { EXPORT_FORMATS } from '../../../shared/schema/tables/file-names.ts';
import { csvPieces, type Data, renderData } from '../../export/data.ts';
import { pickTable, render } from '../../export/render.ts';
import { writeWhole } from '../../files.ts';
import { defaultWorkspaceFile } from '../locations.ts';
import { tell, type Terminal } from './terminal.ts';

export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}.`,
    );
  };
}

export function day(text: string): string {
  if (!isIsoDate(text)) throw new InvalidArgumentError('It must be a real day, written as YYYY-MM-DD.');
  return text;
}

export function splitPair(text: string): [key: string, value: string] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('It must have the form KEY=VALUE.');
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

export type Pairs = readonly (readonly [key: string, value: string])[];

export const collectPairs = (text: string, earlier: Pairs = []): Pairs => [...earlier, splitPair(text)];

export interface WorkspaceOptions {
  readonly workspace?: string;
}

export const workspaceOption = (): Option =>
  new Option('--workspace <file>', 'the workspace to use, in place of the one in your data folder');

export const workspaceFile = (options: WorkspaceOptions): string =>
  options.workspace ?? defaultWorkspaceFile();

/** SQLite is loaded only here, so that a command given files never touches it. */
export async function inWorkspace<Result>(
  options: WorkspaceOptions,
  work: (workspace: Workspace) => Result | Promise<Result>,
): Promise<Result> {
  return (await import('../../../db/workspace.ts')).withWorkspace(workspaceFile(options), work);
}

interface OutputFile {
  readonly path: string;
  readonly format: ExportFormat;
}

export interface OutputOptions {
  readonly out?: OutputFile;
  readonly table?: string;
}

export function withOutput(command: Command, { manyTables = false } = {}): Command {
  command.option('--out <file>', 'write a .csv, .xlsx or .json file, in place of printing CSV', (path) => {
    const format = EXPORT_FORMATS.find((each) => `.${each}` === extname(path).toLowerCase());
    if (!format) throw new InvalidArgumentError('Its name must end in .csv, .xlsx or .json.');
    return { path, format };
  });
  return manyTables
    ? command.option('--table <id>', 'give that table of the report; an unknown id lists them')
    : command;
}

function writeOutput(terminal: Terminal, { path, format }: OutputFile, bytes: Uint8Array): void {
  writeWhole(path, bytes);
  const misread =
    format === 'csv' && misreadIdentifier(Buffer.from(bytes.subarray(0, SCANNED_BYTES)).toString());
  if (misread) tell(terminal, 'warning', [`${misreadWarning(misread)} For Excel, write an .xlsx file.`]);
}

export async function emit(terminal: Terminal, whole: Report, { out, table }: OutputOptions): Promise<void> {
  const report = pickTable(whole, table);
  if (out) writeOutput(terminal, out, await render(report, out.format));
  else terminal.out(toDelimited(report.sheets[0].columns));
}

export async function emitData(
  terminal: Terminal,
  title: string,
  data: Data,
  { out }: OutputOptions,
): Promise<void> {
  if (out) writeOutput(terminal, out, await renderData(title, data, out.format, terminal.progress));
  else for (const piece of csvPieces(data)) terminal.out(piece);
}
