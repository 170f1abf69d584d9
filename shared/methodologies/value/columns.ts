/** The columns that EM Value Factor Select's steps hand to each other. */
import type { Format } from '../../core/formats.ts';
import { type ColumnKey, columnKey } from '../../review/columns.ts';

interface Variable {
  readonly key: string;
  readonly label: string;
}

export const zScoreOf = ({ key, label }: Variable): ColumnKey =>
  columnKey(
    `${key}_z`,
    `${label} z`,
    'score',
    "Standard deviations from the parent's mean, signed so that higher is better.",
  );

export const winsorizedOf = ({ key, label }: Variable, format: Format = 'ratio'): ColumnKey =>
  columnKey(
    `${key}_winsorized`,
    `${label}, winsorized`,
    format,
    'The value, with outliers pulled in to the limits.',
  );

const COMPOSITE = 'The mean of its z-scores, before it is compared with its sector.';
const SCORE = 'Its composite in standard deviations from the mean of its sector, within the limit.';

export const COMPOSITES = {
  value: columnKey('value_composite', 'Composite z', 'score', COMPOSITE),
  quality: columnKey('quality_composite', 'Composite z', 'score', COMPOSITE),
};

export const SCORES = {
  value: columnKey('value_score', 'Value score', 'score', SCORE),
  quality: columnKey('quality_score', 'Quality score', 'score', SCORE),
};

export const COUNTRY_RANK = columnKey(
  'country_rank',
  'Rank in country',
  'integer',
  'By value score, from the best.',
);
export const COUNTRY_COVERAGE = columnKey(
  'country_coverage',
  'Cumulative coverage',
  'percent',
  "The share of its country's float cap in this and all better-ranked securities.",
);
export const VC_SCORE = columnKey(
  'vc_score',
  'VC score',
  'percent',
  'Value coverage: the share of the parent in this and all securities with a better value score.',
);
export const QC_SCORE = columnKey(
  'qc_score',
  'QC score',
  'percent',
  'Quality coverage: the share of the Value Universe in this and all securities with a better quality score.',
);
