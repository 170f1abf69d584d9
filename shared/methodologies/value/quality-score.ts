import { z } from 'zod';
import { count, listOf } from '../../core/format.ts';
import { range } from '../../core/math/groups.ts';
import { column, numberColumn, numbersOf } from '../../core/table.ts';
import { defineStep } from '../../review/step.ts';
import { zScoreGroup } from '../../review/zscore.ts';
import { booleanParameter, numberParameter } from '../../schema/parameters/parameter.ts';
import { zScoreOf } from './columns.ts';
import { QUALITY_DESCRIPTORS } from './descriptors.ts';
import {
  descriptorWeight,
  scoreWithinSectors,
  scoreWorkings,
  sectorScoreFormula,
  sectorScoreParameters,
  type Term,
  weightedSumAt,
} from './sector-score.ts';

const parameters = z.object({
  roe_weight: descriptorWeight('Return on equity'),
  debt_to_equity_weight: descriptorWeight('Debt to equity'),
  earnings_variability_weight: descriptorWeight('Earnings variability'),
  roe_required: booleanParameter({
    label: 'Return on equity is required',
    default: true,
    help: 'Whether a security with no return on equity takes the score for missing data.',
  }),
  min_variables: numberParameter({
    label: 'Fewest variables',
    unit: 'count',
    min: 1,
    max: 3,
    default: 2,
    help: 'A security with fewer quality variables than this takes the score for missing data.',
  }),
  ...sectorScoreParameters,
});

/** Appendix IV's name for each pattern of gaps. */
function appendixCase(hasRoe: boolean, hasDebt: boolean, hasVariability: boolean): string {
  if (!hasRoe) return hasDebt || hasVariability ? 'Case 1: no return on equity' : 'Case 5: no variables';
  if (!hasDebt) return hasVariability ? 'Case 2: no debt to equity' : 'Case 4: return on equity alone';
  return hasVariability ? 'All three variables' : 'Case 3: no earnings variability';
}

function termsOf(scores: readonly number[], settings: z.output<typeof parameters>): Term[] {
  return QUALITY_DESCRIPTORS.map(({ key }, i) => ({
    weight: settings[`${key}_weight`],
    z: scores[i]!,
  })).filter(({ weight, z }) => weight > 0 && !Number.isNaN(z));
}

export const qualityScoreStep = defineStep({
  type: 'quality_score',
  decides: ['quality_score'],
  parameters,
  sharedGroups: [zScoreGroup],

  conflict: (settings) =>
    QUALITY_DESCRIPTORS.some(({ key }) => settings[`${key}_weight`] > 0)
      ? null
      : 'at least one weight must be above 0',

  describe: (settings) => ({
    title: 'Quality score',
    section: '2.3.3, Appendix IV',
    rule: `The z-scores present are averaged, provided there ${settings.min_variables === 1 ? 'is' : 'are'} at least ${count(settings.min_variables, 'variable')}${settings.roe_required ? ', return on equity among them' : ''}. The composite is then standardized within its sector.`,
    formulas: ['composite = Σ weight × z / Σ weights of the variables present', sectorScoreFormula(settings)],
  }),

  run(context, settings) {
    const inputs = QUALITY_DESCRIPTORS.map((each) => context.column(zScoreOf(each)));
    const variables = inputs.map(numbersOf);
    const composite = new Float64Array(context.universe.size).fill(NaN);
    const divisor = composite.slice();
    const weighted = QUALITY_DESCRIPTORS.map(({ key }, i) => ({
      weight: settings[`${key}_weight`],
      scores: variables[i]!,
    })).filter(({ weight }) => weight > 0);
    const [roe, debt, variability] = variables as [Float64Array, Float64Array, Float64Array];
    const cases = range(composite.length).map((row) => {
      const hasRoe = !Number.isNaN(roe[row]);
      const hasDebt = !Number.isNaN(debt[row]);
      const hasVariability = !Number.isNaN(variability[row]);
      const isEnough = Number(hasRoe) + Number(hasDebt) + Number(hasVariability) >= settings.min_variables;
      const { total, weights, count: terms } = weightedSumAt(weighted, row);
      if (isEnough && (hasRoe || !settings.roe_required) && terms > 0) {
        divisor[row] = weights;
        composite[row] = total / weights;
      }
      return appendixCase(hasRoe, hasDebt, hasVariability);
    });

    const absent = QUALITY_DESCRIPTORS.filter((_, i) => variables[i]!.every(Number.isNaN));
    const lacking = absent.length > 0 ? ` (${listOf(absent.map(({ key }) => key))} missing throughout)` : '';
    const messages = composite.every(Number.isNaN)
      ? [`No security has a quality score${lacking}. The tilt therefore reflects size, not quality.`]
      : absent.map(({ label }) => `${label} is missing for every security, so it plays no part.`);

    const scored = scoreWithinSectors(context, 'quality', composite, settings);
    return {
      ...scored,
      columns: [
        ...inputs,
        column('quality_case', 'Appendix IV', 'text', cases),
        numberColumn('quality_divisor', 'Divisor', 'number', divisor),
        ...scored.columns,
      ],
      warnings: messages.map((message) => ({ message })),
    };
  },

  explain(security, detail, settings) {
    const scores = QUALITY_DESCRIPTORS.map(({ key }) => security.number(`${key}_z`));
    return {
      verdict: `${security.text('quality_case')}.`,
      workings: scoreWorkings(security, 'quality', termsOf(scores, settings), detail, settings),
    };
  },
});
