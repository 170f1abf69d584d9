/** The last stage that the value score and the quality score share (sections 2.2.2 and 2.3.3). */
import { decimal, exact, operand } from '../../core/format.ts';
import { clamp } from '../../core/math/compare.ts';
import { type Moments, zScore } from '../../core/math/statistics.ts';
import { Sum } from '../../core/math/sum.ts';
import { numberColumn } from '../../core/table.ts';
import type { Working } from '../../core/working.ts';
import { keyedColumn } from '../../review/columns.ts';
import type { SecurityView, StepContext, StepOutcome } from '../../review/step.ts';
import { momentsIn, momentsTable, zWorking } from '../../review/zscore.ts';
import { numberParameter } from '../../schema/parameters/parameter.ts';
import { COMPOSITES, SCORES } from './columns.ts';

export const sectorScoreParameters = {
  limit: numberParameter({
    label: 'Score limit (±)',
    unit: 'number',
    min: 0.1,
    max: 100,
    default: 3,
    help: 'A score further from 0 than this is set to it.',
  }),
  missing_score: numberParameter({
    label: 'Score when missing',
    unit: 'number',
    min: -100,
    max: 100,
    default: -3,
    help: 'The score of a security that lacks the data for one.',
  }),
};

export function descriptorWeight(label: string): ReturnType<typeof numberParameter> {
  return numberParameter({
    label: `${label} weight`,
    unit: 'number',
    min: 0,
    max: 100,
    default: 1,
    help: 'How much this z-score counts in the composite, relative to the others. At 0 it is left out.',
  });
}

type Settings = Record<keyof typeof sectorScoreParameters, number>;
type Factor = 'value' | 'quality';

const TITLES = { value: 'Value', quality: 'Quality' } as const;

export interface SectorScoreDetail {
  readonly sectors: Readonly<Record<string, Moments | null>>;
}

export function sectorScoreFormula({ limit, missing_score }: Settings): string {
  return `score = (composite − μ of sector) / σ of sector, held within ±${exact(limit)}; ${exact(missing_score)} if missing`;
}

export function scoreWithinSectors(
  context: StepContext,
  factor: Factor,
  composite: Float64Array,
  { limit, missing_score }: Settings,
): Required<Pick<StepOutcome<SectorScoreDetail>, 'columns' | 'outputs' | 'tables' | 'charts' | 'detail'>> {
  const bySector = new Map<string, Moments | null>();
  const [relative, score] = [new Float64Array(composite.length), new Float64Array(composite.length)];
  for (const [sector, rows] of context.universe.rowsBySector) {
    const moments = momentsIn(context, composite, rows);
    bySector.set(sector, moments);
    for (const row of rows) {
      relative[row] = zScore(composite[row]!, moments);
      score[row] = Number.isNaN(relative[row]) ? missing_score : clamp(relative[row], -limit, limit);
    }
  }
  const title = TITLES[factor];
  return {
    columns: [
      keyedColumn(COMPOSITES[factor], composite),
      numberColumn(`${factor}_relative`, 'Sector-relative z', 'score', relative),
      keyedColumn(SCORES[factor], score),
    ],
    outputs: [`${factor}_score`],
    tables: [{ title: 'Sector statistics', columns: momentsTable('Sector', [...bySector]) }],
    charts: [
      { type: 'by-sector', title: `${title} score by sector`, column: `${factor}_score` },
      { type: 'by-sector', title: 'Composite z by sector', column: `${factor}_composite` },
      {
        type: 'distribution',
        title: 'Before and after the limit',
        before: `${factor}_relative`,
        after: `${factor}_score`,
      },
    ],
    detail: { sectors: Object.fromEntries(bySector) },
  };
}

export interface Term {
  readonly weight: number;
  readonly z: number;
}

/** Over the variables that the security has: Σ weight × z, Σ weight, and how many they are. */
export function weightedSumAt(
  variables: readonly { readonly weight: number; readonly scores: Float64Array }[],
  row: number,
): { total: number; weights: number; count: number } {
  const total = new Sum();
  const weights = new Sum();
  let count = 0;
  for (const { weight, scores } of variables) {
    if (Number.isNaN(scores[row])) continue;
    total.add(weight * scores[row]!);
    weights.add(weight);
    count++;
  }
  return { total: total.value, weights: weights.value, count };
}

/** From the z-scores that went into a security's composite to its score. */
export function scoreWorkings(
  security: SecurityView,
  factor: Factor,
  terms: readonly Term[],
  { sectors }: SectorScoreDetail,
  { limit }: Settings,
): Working[] {
  const label = `${TITLES[factor]} score`;
  const composite = security.number(`${factor}_composite`);
  const relative = security.number(`${factor}_relative`);
  const result = decimal(security.number(`${factor}_score`), 4);
  const ofSector = sectors[security.sector];
  if (Number.isNaN(composite) || !ofSector)
    return [{ label, formula: 'the score for a missing composite', result }];

  const added = terms.map(({ weight, z }) => (weight === 1 ? '' : `${exact(weight)} × `) + operand(z));
  return [
    {
      label: 'Composite z',
      formula: 'sum of z-scores / divisor',
      numbers: `(${added.join(' + ')}) / ${exact(security.number(`${factor}_divisor`))}`,
      result: decimal(composite, 4),
    },
    zWorking(`Relative to ${security.sector}`, composite, ofSector, relative),
    { label, formula: `${operand(relative)} held within ±${exact(limit)}`, result },
  ];
}
