import { InputError } from '../../../shared/core/errors.ts';
import type { LoadInputs } from '../../../shared/runs/analysis/full-report.ts';
import { hasFactsheet } from '../../../shared/runs/documents.ts';
import { CALCULATORS } from '../../../shared/runs/kinds.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { type Factsheet, factsheetOf } from './content.ts';
import { toHtml } from './page.ts';

function contentOf(run: Calculated, loadInputs: LoadInputs): Factsheet {
  if (!hasFactsheet(run.kind))
    throw new InputError(`A run of the kind ${CALCULATORS[run.kind].label} has no factsheet.`);
  return factsheetOf(run, loadInputs);
}

/** One HTML file that needs nothing else. */
export const renderFactsheet = async (run: Calculated, loadInputs: LoadInputs): Promise<string> =>
  toHtml(contentOf(run, loadInputs));

export const renderFactsheetPdf = async (run: Calculated, loadInputs: LoadInputs): Promise<Uint8Array> =>
  (await import('./pdf.ts')).toPdf(contentOf(run, loadInputs));
