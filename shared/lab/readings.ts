/** How much each of our readings matters: the weight that moves when it is read the other way. */
import { attempt, InputError } from '../core/errors.ts';
import { getColumn, tabulate, textsOf } from '../core/table.ts';
import { parameterGroups } from '../methodologies/configure.ts';
import { Memo } from '../review/memo.ts';
import type { Review } from '../review/trace.ts';
import { type ReviewData, type ReviewDefinition, reviewOf } from '../runs/review.ts';
import { type Parameter, parametersOf } from '../schema/parameters/group.ts';
import type { ParameterValue } from '../schema/parameters/parameter.ts';
import { showParameter } from '../schema/parameters/text.ts';
import { type Report, tableReport } from '../schema/report.ts';
import { type Difference, differenceBetween } from './holdings.ts';

export interface Flip {
  readonly parameter: Parameter;
  readonly value: ParameterValue;
  readonly outcome: Omit<Difference, 'changes'> | string;
}

/** A list or a number has no one opposite, so these are the rivals that the books and the record suggest. */
function rivalsOf({ key, spec, value }: Parameter, { securities }: Review): ParameterValue[] {
  if (spec.type === 'boolean') return [value !== true];
  if (spec.type === 'choice') return Object.keys(spec.choices);
  if (spec.type === 'number') return [key.endsWith('.multiple') ? spec.max : spec.min];
  if (typeof value !== 'object') return [];
  if (key.endsWith('.non_ifrs'))
    return [value.includes('TH') ? value.filter((code) => code !== 'TH') : [...value, 'TH'], []];
  return [[...new Set([...value, ...textsOf(getColumn(securities, 'country'))])]];
}

/** The largest effect first. */
export function flipReadings(definition: ReviewDefinition, data: ReviewData): Flip[] {
  const memo = new Memo();
  const base = reviewOf(definition, data, memo);
  const applied = new Set(
    base.steps.flatMap(({ skipped, parameters }) =>
      skipped === null ? parameters.map(({ key }) => key) : [],
    ),
  );
  const readings = parameterGroups(base.methodology)
    .flatMap(parametersOf)
    .filter(({ key, spec }) => spec.reading && applied.has(key));
  const flips = readings.flatMap((parameter) => {
    const rivals = [...rivalsOf(parameter, base), parameter.spec.default];
    const distinct = [...new Map(rivals.map((value) => [String(value), value])).values()];
    return distinct
      .filter((value) => String(value) !== String(parameter.value))
      .map((value): Flip => {
        const review = attempt(() =>
          reviewOf(
            { ...definition, parameters: { ...definition.parameters, [parameter.key]: value } },
            data,
            memo,
          ),
        );
        if (review instanceof InputError) return { parameter, value, outcome: review.message };
        const { moved, namesIn, namesOut } = differenceBetween(base, review);
        return { parameter, value, outcome: { moved, namesIn, namesOut } };
      });
  });
  const size = ({ outcome }: Flip): number => (typeof outcome === 'string' ? -1 : outcome.moved);
  return flips.sort((a, b) => size(b) - size(a));
}

export function readingsReport(flips: readonly Flip[]): Report {
  const figure =
    (name: 'moved' | 'namesIn' | 'namesOut') =>
    ({ outcome }: Flip): number | null =>
      typeof outcome === 'string' ? null : outcome[name];
  return tableReport(
    'Readings',
    tabulate(flips, [
      ['reading', 'Reading', 'text', ({ parameter }) => parameter.spec.label],
      ['moved', 'Weight moved', 'percent', figure('moved')],
      ['names_in', 'Names in', 'integer', figure('namesIn')],
      ['names_out', 'Names out', 'integer', figure('namesOut')],
      ['flipped', 'Flipped to', 'text', ({ parameter, value }) => showParameter(parameter.spec, value)],
      ['value', 'From', 'text', ({ parameter }) => showParameter(parameter.spec, parameter.value)],
      ['key', 'Key', 'text', ({ parameter }) => parameter.key],
      ['refusal', 'Refused because', 'text', ({ outcome }) => (typeof outcome === 'string' ? outcome : null)],
    ]),
  );
}
