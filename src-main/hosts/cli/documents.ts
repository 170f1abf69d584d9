/** The audit workbook and the factsheet, which a calculating command can write beside its result. */
import { extname } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { LoadedInput } from '../../../shared/runs/calculate.ts';
import { auditScope, hasFactsheet } from '../../../shared/runs/documents.ts';
import type { RunKind } from '../../../shared/runs/kinds.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { writeWhole } from '../../files.ts';
import { day } from './options.ts';

export interface DocumentOptions {
  readonly audit?: string | undefined;
  readonly auditDay?: string | undefined;
  readonly factsheet?: string | undefined;
}

export const fileEndingIn =
  (...extensions: string[]) =>
  (path: string): string => {
    if (!extensions.includes(extname(path).toLowerCase()))
      throw new InvalidArgumentError(`Its name must end in ${extensions.join(' or ')}.`);
    return path;
  };

const DAY_HELP = {
  day: 'with --audit, the day to lay open, by default the last',
  month: "with --audit, only that day's month",
};

export function withDocuments(command: Command, kind: RunKind): void {
  const scope = auditScope(kind);
  if (scope)
    command.option(
      '--audit <file>',
      'also write an .xlsx workbook with live formulas',
      fileEndingIn('.xlsx'),
    );
  if (scope && scope !== 'run') command.option('--audit-day <date>', DAY_HELP[scope], day);
  if (hasFactsheet(kind))
    command.option(
      '--factsheet <file>',
      'also write a two-page factsheet, as .pdf or .html',
      fileEndingIn('.pdf', '.html'),
    );
}

export async function writeDocuments(
  run: Calculated,
  loadInputs: () => readonly LoadedInput[],
  { audit, auditDay, factsheet }: DocumentOptions,
): Promise<void> {
  if (audit !== undefined) {
    const { renderAudit } = await import('../../export/audit/index.ts');
    writeWhole(audit, await renderAudit(run, loadInputs, auditDay));
  }
  if (factsheet !== undefined) {
    const { renderFactsheet, renderFactsheetPdf } = await import('../../export/factsheet/index.ts');
    const render = extname(factsheet).toLowerCase() === '.pdf' ? renderFactsheetPdf : renderFactsheet;
    writeWhole(factsheet, await render(run, loadInputs));
  }
}
