import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { listOf, securities } from '../../core/format.ts';
import { range } from '../../core/math/groups.ts';
import { sum } from '../../core/math/sum.ts';
import { column, numberColumn, numbersOf } from '../../core/table.ts';
import { defineStep } from '../../review/step.ts';
import type { Warning } from '../../review/trace.ts';
import { zScoreGroup } from '../../review/zscore.ts';
import { zScoreOf } from './columns.ts';
import { VALUE_DESCRIPTORS } from './descriptors.ts';
import {
  descriptorWeight,
  scoreWithinSectors,
  scoreWorkings,
  sectorScoreFormula,
  sectorScoreParameters,
  weightedSumAt,
} from './sector-score.ts';
import { valueZStep } from './value-z.ts';

/** Appendix II's number for a composite of `present` out of the `used` variables of the sector. */
function appendixCase(used: number, present: number): string {
  const number = present === 0 ? 7 : used === 3 ? 4 - present : used === 2 ? 6 - present : 6;
  return `Case ${number}: ${present} of ${used} variable${used === 1 ? '' : 's'}`;
}

const RATIO_NAMES = VALUE_DESCRIPTORS.flatMap(({ ratio, substitute }) =>
  substitute ? [ratio.name, substitute.name] : [ratio.name],
);

export const valueScoreStep = defineStep({
  type: 'value_score',
  decides: ['value_score'],
  sharedGroups: [zScoreGroup],
  parameters: z.object({
    earnings_weight: descriptorWeight('Earnings yield'),
    book_weight: descriptorWeight('Book yield'),
    cash_flow_weight: descriptorWeight('Cash flow yield'),
    ...sectorScoreParameters,
  }),

  conflict: (settings) =>
    VALUE_DESCRIPTORS.some(({ key }) => settings[`${key}_weight`] > 0)
      ? null
      : 'at least one weight must be above 0',

  describe: (settings) => ({
    title: 'Value score',
    section: '2.2.2, Appendix II',
    rule: 'The z-scores are averaged over the variables that the sector uses, so a missing one counts as 0. The composite is then standardized within its sector.',
    formulas: ['composite = Σ weight × z / Σ weights that the sector uses', sectorScoreFormula(settings)],
  }),

  run(context, settings) {
    const { rowsBySector, size, ids } = context.universe;
    const usage = context.detail(valueZStep);
    const inputs = VALUE_DESCRIPTORS.map((each) => context.column(zScoreOf(each)));
    const variables = VALUE_DESCRIPTORS.map(({ key, label }, i) => ({
      label,
      weight: settings[`${key}_weight`],
      unusedIn: usage[key].unusedIn,
      scores: numbersOf(inputs[i]!),
    })).filter(({ weight }) => weight > 0);

    const composite = new Float64Array(size).fill(NaN);
    const divisor = composite.slice();
    const cases = new Array<string>(size);
    for (const [sector, rows] of rowsBySector) {
      const used = variables.filter(({ unusedIn }) => !unusedIn.includes(sector));
      const names = range(used.length + 1).map((present) => appendixCase(used.length, present));
      const weights = sum(used.map(({ weight }) => weight));
      for (const row of rows) {
        const { total, count: present } = weightedSumAt(used, row);
        if (present > 0) {
          divisor[row] = weights;
          composite[row] = total / weights;
        }
        cases[row] = names[present]!;
      }
    }

    const unscored = ids.filter((_, row) => Number.isNaN(composite[row]));
    if (unscored.length === size) {
      throw new InputError(
        `There is nothing to rank on: no security has a usable value ratio (${listOf(RATIO_NAMES, 5, 'or')} is missing throughout). Add those columns to the universe, or give fundamentals that have them.`,
      );
    }
    const warnings: Warning[] = variables
      .filter(({ scores }) => scores.every(Number.isNaN))
      .map(({ label }) => ({ message: `${label} is missing for every security, so it plays no part.` }));
    if (unscored.length > 0) {
      warnings.push({
        message: `No value ratio, so a value score of ${settings.missing_score}, for ${securities(unscored.length)}: ${listOf(unscored)}.`,
      });
    }

    const scored = scoreWithinSectors(context, 'value', composite, settings);
    return {
      ...scored,
      columns: [
        ...inputs,
        column('value_case', 'Appendix II', 'text', cases),
        numberColumn('value_divisor', 'Divisor', 'number', divisor),
        ...scored.columns,
      ],
      warnings,
    };
  },

  explain(security, detail, settings) {
    const terms = VALUE_DESCRIPTORS.map(({ key }) => ({
      weight: settings[`${key}_weight`],
      z: security.number(`${key}_z`),
    })).filter(({ weight, z }) => weight > 0 && !Number.isNaN(z));
    return {
      verdict: `${security.text('value_case')}.`,
      workings: scoreWorkings(security, 'value', terms, detail, settings),
    };
  },
});
