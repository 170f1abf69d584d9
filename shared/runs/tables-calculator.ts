/** The calculator of a kind of run that its parameters describe wholly, and whose result is a few tables. */
import { recordSheets, type Report } from '../schema/report.ts';
import type { Calculator, Headline, Inputs } from './calculator.ts';
import { type ParametersOnly, parametersOnly, type Settings, settle } from './parameterized.ts';

export interface TablesRun {
  readonly definition: ParametersOnly;
  readonly summary: Headline;
  readonly result: Pick<Report, 'facts' | 'sheets'> & { readonly warnings: readonly string[] };
}

export function tablesCalculator(
  about: Pick<Calculator<TablesRun>, 'label' | 'description' | 'roles' | 'groups'>,
  make: (inputs: Inputs, settings: Settings) => Omit<TablesRun, 'definition'>,
): Calculator<TablesRun> {
  return {
    ...about,
    documents: {},
    definition: parametersOnly,
    calculate({ parameters }, inputs) {
      const settings = settle(about.groups, parameters);
      return { ...make(inputs, settings), definition: settings.definition };
    },
    headline: (summary) => summary,
    warnings: ({ warnings }) => warnings,
    report: ({ name, definition, result, inputs }) => ({
      title: name,
      facts: result.facts,
      sheets: [
        ...result.sheets,
        ...recordSheets(about.groups, definition.parameters, inputs, result.warnings),
      ],
    }),
  };
}
