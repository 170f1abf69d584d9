import { scheduleGroup, scheduleGroupOf } from '../../shared/backtest/schedule.ts';
import { methodologyFrom } from '../../shared/methodologies/choice.ts';
import { parameterGroups } from '../../shared/methodologies/configure.ts';
import { withWhatIfs } from '../../shared/methodologies/what-ifs.ts';
import { withRecords } from '../../shared/review/report.ts';
import type { Methodology } from '../../shared/review/trace.ts';
import { splitParameters } from '../../shared/runs/backtest.ts';
import { type ReviewData, type ReviewDefinition, reviewOf } from '../../shared/runs/review.ts';
import type { Run } from '../../shared/runs/run.ts';
import { type ParameterGroup, parametersOf } from '../../shared/schema/parameters/group.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report } from '../../shared/schema/report.ts';
import type { RunInput } from '../../shared/schema/run-input.ts';

/** What the lab branches from. Of a backtest, the views of one review show the last. */
export type Trunk = Run<'review' | 'backtest'>;

/** Of a backtest, the rules and the calendar, which are what the lab can change. */
export function definitionOf(run: Trunk): ReviewDefinition {
  if (run.kind === 'review') return run.definition;
  const { kind, phase, effective: date } = run.result.reviews.at(-1)!;
  return {
    kind,
    phase,
    date,
    methodology: run.definition.methodology,
    parameters: {
      ...calendarIn(run.definition.parameters),
      ...splitParameters(run.definition.parameters)[1],
    },
  };
}

export const calendarIn = (parameters: ParameterValues): ParameterValues =>
  Object.fromEntries(Object.entries(parameters).filter(([key]) => key.startsWith(`${scheduleGroup.id}.`)));

/** The scenario as one review takes it, which is without a backtest's calendar. */
export const withoutCalendar = (definition: ReviewDefinition): ReviewDefinition => ({
  ...definition,
  parameters: splitParameters(definition.parameters)[1],
});

/** The groups of parameters that a scenario can change. */
export function groupsIn({ kind }: Trunk, choice: string | Methodology): ParameterGroup[] {
  const methodology = methodologyFrom(choice);
  const calendar = kind === 'backtest' ? [scheduleGroupOf(methodology)] : [];
  return [...calendar, ...parameterGroups(withWhatIfs(methodology))].filter(
    (group) => parametersOf(group).length > 0,
  );
}

/** With other steps, and without the parameters of those that have gone. */
export function withMethodology(
  definition: ReviewDefinition,
  methodology: string | Methodology,
): ReviewDefinition {
  const keys = new Set(
    [scheduleGroup, ...parameterGroups(withWhatIfs(methodologyFrom(methodology)))]
      .flatMap(parametersOf)
      .map(({ key }) => key),
  );
  return {
    ...definition,
    methodology,
    parameters: Object.fromEntries(Object.entries(definition.parameters).filter(([key]) => keys.has(key))),
  };
}

/** A preset whose steps are changed is no longer the book's, and must not carry its name. */
export function asOwn(choice: string | Methodology): Methodology {
  const methodology = methodologyFrom(choice);
  return typeof choice === 'string'
    ? { ...methodology, id: 'own', name: `${methodology.name}, changed` }
    : methodology;
}

export interface Editing {
  readonly definition: ReviewDefinition;
  /** Changes in quick succession with the same `gesture` are undone together. */
  readonly change: (next: ReviewDefinition, gesture?: string) => void;
}

/** What a view that analyses the scenario is given. */
export interface Subject extends Editing {
  readonly data: ReviewData;
  readonly inputs: readonly RunInput[];
}

/** For a workbook: an analysis, with the parameters, warnings and data of the scenario that it is about. */
export const recorded = (report: Report, { definition, data, inputs }: Omit<Subject, 'change'>): Report =>
  withRecords(report, reviewOf(definition, data), inputs);
