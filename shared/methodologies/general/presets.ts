/** Methodologies made of the general steps, to start one's own from. They follow no book. */
import type { Methodology, MethodologyStep } from '../../review/trace.ts';

const PARENT = { id: 'parent', type: 'parent' };
const LIKE_THE_PARENT = { quarterly: false, shares: 'follow', spin_offs: 'parent' } as const;

const QUARTERLY = { months: ['2', '5', '8', '11'] };

const QUALITY_SCORE = {
  id: 'quality',
  type: 'score',
  parameters: {
    name: 'quality_score',
    terms: ['roe', 'debt_to_equity=-1', 'earnings_variability=-1'],
    within: 'sector',
  },
};

const capped = (rule: string): Methodology => ({
  id: `capped-${rule.replace('/', '-')}`,
  name: `${rule} capped parent`,
  book: '',
  upkeep: LIKE_THE_PARENT,
  schedule: QUARTERLY,
  steps: [PARENT, { id: 'limits', type: 'concentration', parameters: { rule } }],
});

/** The best 30% of the float cap by a score, tilted by it. */
const bestBy = (score: string, buffer: number, within = ''): MethodologyStep[] => [
  {
    id: 'select',
    type: 'select',
    parameters: { by: score, method: 'coverage', coverage: 0.3, buffer, within },
  },
  { id: 'tilt', type: 'score_tilt', parameters: { score } },
];

const ISSUER_CAP = { id: 'issuer_cap', type: 'group_cap', parameters: { by: 'issuer_id', max: 0.05 } };

export const EXAMPLES: readonly Methodology[] = [
  {
    id: 'equal-weight',
    name: 'Equal weight',
    book: '',
    schedule: QUARTERLY,
    steps: [PARENT, { id: 'weight', type: 'weight', parameters: { by: 'issuer' } }],
  },
  capped('25/50'),
  capped('20/35'),
  {
    id: 'quality',
    name: 'Quality',
    book: '',
    steps: [
      PARENT,
      QUALITY_SCORE,
      ...bestBy('quality.quality_score', 0.2, 'sector'),
      { id: 'neutral', type: 'group_neutral' },
      ISSUER_CAP,
    ],
  },
  {
    id: 'momentum',
    name: 'Momentum',
    book: '',
    steps: [
      PARENT,
      { id: 'trend', type: 'momentum', parameters: { months: 12, skip: 1 } },
      { id: 'swings', type: 'volatility', parameters: { months: 12 } },
      {
        id: 'adjusted',
        type: 'formula',
        parameters: { name: 'risk_adjusted_momentum', formula: 'trend.momentum / swings.volatility' },
      },
      {
        id: 'score',
        type: 'score',
        parameters: { name: 'momentum_score', terms: ['adjusted.risk_adjusted_momentum'] },
      },
      ...bestBy('score.momentum_score', 0.5),
      ISSUER_CAP,
    ],
  },
  {
    id: 'minimum-volatility',
    name: 'Minimum volatility',
    book: '',
    steps: [
      PARENT,
      {
        id: 'optimize',
        type: 'optimize',
        parameters: {
          objective: 'min_variance',
          security_max: 0.015,
          security_multiple: 20,
          sector_band: 0.05,
          country_band: 0.05,
          turnover_max: 0.1,
          when_impossible: 'loosen',
        },
      },
    ],
  },
  {
    id: 'capped-10-40',
    name: '10/40 capped parent',
    book: '',
    upkeep: { ...LIKE_THE_PARENT, quarterly: true },
    steps: [PARENT, { id: 'limits', type: 'concentration', parameters: { rule: '10/40' } }],
  },
  {
    id: 'quality-tilt',
    name: 'Quality tilt',
    book: '',
    steps: [
      PARENT,
      QUALITY_SCORE,
      { id: 'tilt', type: 'score_tilt', parameters: { score: 'quality.quality_score' } },
      ISSUER_CAP,
    ],
  },
  {
    id: 'exclusion-screen',
    name: 'Exclusion screen',
    book: '',
    upkeep: LIKE_THE_PARENT,
    steps: [
      PARENT,
      {
        id: 'sectors',
        type: 'screen',
        parameters: { column: 'sector', test: 'none_of', value: 'Energy, Utilities' },
      },
      {
        id: 'leverage',
        type: 'screen',
        parameters: { column: 'debt_to_equity', test: 'at_most', value: '2', missing: 'passes' },
      },
      { id: 'country_cap', type: 'group_cap', parameters: { by: 'country', max: 1, band: 0.02 } },
    ],
  },
];
