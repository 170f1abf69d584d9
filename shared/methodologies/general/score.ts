import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { decimal, exact, exactPercent, operand } from '../../core/format.ts';
import { isNumeric } from '../../core/formats.ts';
import { clamp } from '../../core/math/compare.ts';
import { range } from '../../core/math/groups.ts';
import { winsorLimits, zScore } from '../../core/math/statistics.ts';
import { sum } from '../../core/math/sum.ts';
import { findColumn, numberColumn } from '../../core/table.ts';
import { numericInput, rowsBy } from '../../review/reweighting.ts';
import { defineStep, type StepContext } from '../../review/step.ts';
import type { Warning } from '../../review/trace.ts';
import { inputColumn } from '../../review/universe.ts';
import { momentsIn, zScoreGroup } from '../../review/zscore.ts';
import {
  columnParameter,
  entriesParameter,
  numberParameter,
  presented,
  shareParameter,
  textParameter,
} from '../../schema/parameters/parameter.ts';
import { columnSpec } from '../../schema/tables/kinds.ts';
import { labelFor, nameConflict } from './named-column.ts';

interface Term {
  readonly name: string;
  readonly isInverted: boolean;
  readonly weight: number;
}

/** "roe", "debt_to_equity=-1" or "1/pb=2". */
function termOf(entry: string): Term {
  const [, inverse, name = '', weight = '1'] = /^(1\/)?(.*?)\s*(?:=\s*([^=]*))?$/s.exec(entry) ?? [];
  return { name, isInverted: inverse !== undefined, weight: Number(weight) };
}

/** Few screeners have every one of the usual ratios. Any other name that the data lacks is more likely mistyped. */
function isLackingRatio({ universe, earlier }: StepContext, name: string): boolean {
  const format = columnSpec('fundamentals', name)?.format;
  return (
    format !== undefined &&
    isNumeric(format) &&
    inputColumn(universe, name).values.every((value) => value === null) &&
    !earlier.some(({ columns }) => findColumn(columns, name)?.values.some((value) => value !== null))
  );
}

/** With none of its columns, the step has nothing to go on, and refuses the first. */
function usableTerms(
  context: StepContext,
  terms: readonly Term[],
): { used: readonly Term[]; warnings: Warning[] } {
  const lacking = terms.filter(({ name }) => isLackingRatio(context, name));
  if (lacking.length === terms.length) return { used: terms, warnings: [] };
  return {
    used: terms.filter((term) => !lacking.includes(term)),
    warnings: lacking.map(({ name }) => ({
      message: `${inputColumn(context.universe, name).label} is missing for every security, so it plays no part.`,
    })),
  };
}

export const scoreStep = defineStep({
  type: 'score',
  sharedGroups: [zScoreGroup],
  parameters: z.object({
    name: presented(textParameter('Name of the score', 'score'), {
      help: 'The name by which later steps refer to this score.',
    }),
    terms: entriesParameter({
      label: 'Columns and weights',
      example: 'roe, debt_to_equity=-1, 1/pb=2',
      keepsCase: true,
      isColumn: true,
      accepts: (entry) =>
        termOf(entry).name !== '' &&
        Math.abs(termOf(entry).weight) > 0 &&
        Math.abs(termOf(entry).weight) <= 1e6,
      help: 'The columns that make up the score, each with its weight. A negative weight makes lower better.',
    }),
    winsorize: presented(shareParameter('Winsorize each tail at', 0.05, 0, 0.49), {
      help: 'This share of the securities at each end of a column is pulled in to the value at that rank.',
    }),
    within: presented(columnParameter('Compare within', '', 'The whole universe'), {
      help: 'A column, such as the sector, within whose groups securities are compared.',
    }),
    limit: numberParameter({
      label: 'Limit the score to ±',
      unit: 'number',
      min: 0.1,
      max: 100,
      default: 3,
      help: 'A score further from 0 than this is set to it.',
    }),
  }),

  conflict: ({ name }) => nameConflict('a score', name),

  describe: ({ name, terms, winsorize, within, limit }) => ({
    title: 'Score',
    section: '',
    rule: `Each column is winsorized at ${exactPercent(winsorize)} and turned into a z-score${within ? ` within its ${within}` : ''}. The ${name} is their weighted mean over those present, limited to ±${exact(limit)}.`,
    formulas: [`${name} = Σ weight × z / Σ |weight|, over ${terms.join(', ')}`],
  }),

  run(context, { name, terms, winsorize, within, limit }) {
    const { size } = context.universe;
    if (terms.length === 0) throw new InputError('The step "Score" needs at least one column to score from.');
    const groups = [...rowsBy(context, within, range(size)).values()];
    const { used, warnings } = usableTerms(context, terms.map(termOf));
    const scored = used.map((term) => {
      const { column, values: raw } = numericInput(context, term.name, 'Score');
      const values = term.isInverted ? raw.map((value) => (value === 0 ? NaN : 1 / value)) : raw;
      const limits = winsorLimits(values, winsorize, winsorize);
      const trimmed = values.map((value) => (limits ? clamp(value, limits.low, limits.high) : value));
      const z = new Float64Array(size);
      for (const rows of groups) {
        const of = momentsIn(context, trimmed, rows);
        for (const row of rows) z[row] = zScore(trimmed[row]!, of);
      }
      return {
        column,
        z,
        weight: term.weight,
        label: term.isInverted ? `1 / ${column.label}` : column.label,
      };
    });
    const composite = Float64Array.from(range(size), (row) => {
      const present = scored.filter(({ z }) => !Number.isNaN(z[row]));
      return (
        sum(present.map(({ z, weight }) => weight * z[row]!)) /
        sum(present.map(({ weight }) => Math.abs(weight)))
      );
    });
    const label = labelFor(name);
    return {
      columns: [
        numberColumn(
          name,
          label,
          'score',
          composite.map((value) => clamp(value, -limit, limit)),
        ),
        numberColumn('composite', 'Before the limit', 'score', composite),
        ...scored.map(({ z, label: of }, i) => numberColumn(`z_${i + 1}`, `z of ${of}`, 'score', z)),
        ...new Set(scored.map(({ column }) => column).filter((column) => column.name !== name)),
      ],
      outputs: [name],
      warnings,
      charts: [{ type: 'by-sector', title: `${label} by sector`, column: name }],
      detail: scored.map(({ label: of, weight }) => ({ label: of, weight })),
    };
  },

  explain(security, terms, { name }) {
    const present = terms
      .map((term, i) => ({ ...term, z: security.number(`z_${i + 1}`) }))
      .filter(({ z }) => !Number.isNaN(z));
    if (present.length === 0) return { verdict: 'It has none of the columns, so it has no score.' };
    return {
      workings: [
        ...present.map(({ label, z }) => ({ label: `z of ${label}`, result: decimal(z, 4) })),
        {
          label: 'Weighted mean',
          numbers: `(${present.map(({ weight, z }) => `${operand(weight, 2)} × ${operand(z)}`).join(' + ')}) / ${exact(sum(present.map(({ weight }) => Math.abs(weight))))}`,
          result: decimal(security.number('composite'), 4),
        },
        { label: `The ${name}, limited`, result: decimal(security.number(name), 4) },
      ],
    };
  },
});
