/** From the scores to the selection and the weights. */
import { TOLERANCE } from '../../../shared/core/math/compare.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { type Column, column, numbersOf } from '../../../shared/core/table.ts';
import { all, at, echo, f, type Formula, given, input, live, type Operand } from '../formula.ts';
import { carried, carriedWeights, type StepCells, type StepFormulas } from './step.ts';

const atMost = (share: Operand, threshold: Operand): Formula => f`${share}<=${threshold}+${TOLERANCE}`;

/** The formulas rank every security, so they do not serve where one is barred or has no score. */
const hasGaps = (...columns: (Column | undefined)[]): boolean =>
  columns.some((each) => !each || each.values.includes(null));

/** Scores tie when they agree to 12 decimals. */
function rounded(score: Column): Column {
  const values = Array.from(numbersOf(score), (value) => Math.round(value * 1e12) / 1e12);
  return live(
    column(`${score.name}_rounded`, `${score.label}, to 12 decimals`, 'score', values),
    f`ROUND(${score},12)`,
  );
}

/** A ranking among the securities that have the same value in `peers`, or among all. */
function ranking(
  { parent: { cap, order } }: StepCells,
  score?: Column,
  peers?: Column,
): {
  rank: Formula;
  share: Formula;
  cumulative: (rank: Column) => Formula;
} {
  const isLarger = f`(${all(cap)}>${cap})+(${all(cap)}=${cap})*(${all(order)}<${order})`;
  const isAhead = score ? f`(${all(score)}>${score})+(${all(score)}=${score})*(${isLarger})` : isLarger;
  const among = peers ? f`,${all(peers)},${peers}` : [];
  const total = peers ? f`SUMIFS(${all(cap)}${among})` : f`SUM(${all(cap)})`;
  return {
    rank: f`1+SUMPRODUCT(${peers ? f`(${all(peers)}=${peers})*(${isAhead})` : isAhead})`,
    share: f`${cap}/${total}`,
    cumulative: (rank) => f`SUMIFS(${all(cap)},${all(rank)},"<="&${rank}${among})/${total}`,
  };
}

/** The top share of a ranking includes the security that takes coverage past it. */
const isInTop = (cumulative: Column, share: Operand, top: Formula): Formula =>
  atMost(f`${cumulative}-${share}`, top);

export const countrySelection: StepFormulas = (cells) => {
  const { parent, own, earlier, parameter } = cells;
  if (hasGaps(own('country_rank'), earlier('value_score'))) return null;
  const score = rounded(earlier('value_score')!);
  const inCountry = ranking(cells, score, parent.country);
  const rank = live(own('country_rank'), inCountry.rank);
  const share = live(own('country_share'), inCountry.share);
  const coverage = live(own('country_coverage'), inCountry.cumulative(rank));
  const selected = live(
    own('selected'),
    f`AND(${isInTop(coverage, share, parameter('coverage'))},${atMost(coverage, parameter('coverage_limit'))})`,
  );
  return { columns: [score, rank, share, coverage, selected] };
};

export const coverageScores: StepFormulas = (cells) => {
  const { parent, own, earlier, parameter } = cells;
  if (hasGaps(earlier('value_score'), earlier('quality_score'))) return null;
  const [value, quality] = [rounded(earlier('value_score')!), rounded(earlier('quality_score')!)];
  const byValue = ranking(cells, value);
  const valueRank = live(own('value_rank'), byValue.rank);
  const vc = live(own('vc_score'), byValue.cumulative(valueRank));
  const isIn = live(own('in_value_universe'), isInTop(vc, parent.weight, parameter('value_universe')));
  const byQuality = ranking(cells, quality, isIn);
  const qualityRank = live(own('quality_rank'), f`IF(${isIn},${byQuality.rank},"")`);
  const qc = live(
    own('qc_score'),
    f`IF(${isIn},${byQuality.cumulative(qualityRank)},${parameter('missing_qc')})`,
  );
  return { columns: [value, valueRank, vc, isIn, quality, qualityRank, qc] };
};

export const tilt: StepFormulas = (cells) => {
  const { parent, own, earlier, parameter } = cells;
  const isTilted = own('tilt').values.map((value) => value !== null);
  const selected = carried(column('selected', 'Selected', 'boolean', isTilted), earlier('selected'));
  const ifSelected = (then: Formula): Formula => f`IF(${selected},${then},"")`;

  const [caps, order] = [numbersOf(parent.cap), numbersOf(parent.order)];
  const ranks = new Array<number | null>(caps.length).fill(null);
  range(caps.length)
    .filter((row) => isTilted[row])
    .sort((a, b) => caps[b]! - caps[a]! || order[a]! - order[b]!)
    .forEach((row, place) => (ranks[row] = place + 1));
  const bySize = ranking(cells, undefined, selected);
  const rank = live(column('size_rank', 'Size rank', 'integer', ranks), ifSelected(bySize.rank));
  const coverage = live(own('size_coverage'), ifSelected(bySize.cumulative(rank)));
  const isLarge = live(own('is_large'), ifSelected(isInTop(coverage, bySize.share, parameter('top_share'))));

  const [weight, vc, qc] = [echo(parent.weight), echo(earlier('vc_score')!), echo(earlier('qc_score')!)];
  const merits = f`(${atMost(vc, parameter('vc_threshold'))})+(${atMost(qc, parameter('qc_threshold'))})`;
  const standing = live(
    own('standing'),
    ifSelected(f`CHOOSE(1+${merits},"Good on neither","Good on one","Good on both")`),
  );
  const byStanding = (size: string): Formula =>
    f`IF(${standing}="Good on both",${parameter(`${size}_both`)},IF(${standing}="Good on one",${parameter(`${size}_one`)},${parameter(`${size}_neither`)}))`;
  const factor = live(own('tilt'), ifSelected(f`IF(${isLarge},${byStanding('top')},${byStanding('rest')})`));
  const tilted = live(own('tilted_weight'), given(factor, f`${weight}*${factor}`));
  const normalized = live(own('uncapped_weight'), f`N(${tilted})/SUM(${all(tilted)})`);
  return {
    columns: [selected, weight, vc, qc, standing, rank, coverage, isLarge, factor, tilted, normalized],
  };
};

/** Those that a screen or an exclusion has ruled out, which no threshold keeps. */
function barredColumn({ shown, parent }: StepCells): Column | null {
  const verdicts = shown.filter(({ name }) => name === 'passes' || name === 'exclusion');
  const isBarred = parent.cap.values.map((_, row) =>
    verdicts.some(({ name, values }) => (name === 'passes' ? values[row] === false : values[row] !== null)),
  );
  return isBarred.includes(true) ? input(column('barred', 'Barred', 'boolean', isBarred)) : null;
}

export const turnoverThreshold: StepFormulas = (cells) => {
  const { trace, own, parameter } = cells;
  const capped = carriedWeights(cells, own('capped_weight'));
  const current = input(own('current_weight'));
  const change = live(own('proposed_change'), f`${capped}-${current}`);
  const barred = barredColumn(cells);
  const isSmall = atMost(f`ABS(${change})`, parameter('threshold'));
  const isKept = live(
    own('kept'),
    f`IF(OR(${capped}>0,${current}>0),${barred ? f`AND(NOT(${barred}),${isSmall})` : isSmall},"")`,
  );

  const found = trace.detail as Record<'kept' | 'others' | 'scale' | 'keptScale', number>;
  const figure = (name: keyof typeof found, label: string, formula: Formula): Column =>
    live(column(name, label, 'ratio', [found[name]]), formula);
  const kept = figure('kept', 'Weights kept', f`SUMPRODUCT(--(${all(isKept)}=TRUE),${all(current)})`);
  const others = figure(
    'others',
    'Capped weights of the others',
    f`SUMPRODUCT(--(${all(isKept)}=FALSE),${all(capped)})`,
  );
  const canAbsorb = f`AND(${others}>0,${kept}<=1)`;
  const scale = figure('scale', 'Scale on the others', f`IF(${canAbsorb},(1-${kept})/${others},0)`);
  const keptScale = figure('keptScale', 'Scale on those kept', f`IF(${canAbsorb},1,1/${kept})`);
  const weight = live(
    own('weight'),
    f`IF(${isKept}=TRUE,${current}*${at(keptScale, 0)},${capped}*${at(scale, 0)})`,
  );
  return {
    columns: [current, capped, change, ...(barred ? [barred] : []), isKept, weight],
    tables: [{ title: 'Scale', columns: [kept, others, scale, keptScale] }],
  };
};
