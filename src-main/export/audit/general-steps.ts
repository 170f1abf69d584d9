/** The steps that set, tilt or rescale weights in any methodology. */
import { type Column, column, findColumn } from '../../../shared/core/table.ts';
import { all, f, type Formula, input, live } from '../formula.ts';
import { carried, carriedWeights, type StepFormulas } from './step.ts';

const positive = (score: Column): Formula => f`IF(N(${score})>=0,1+N(${score}),1/(1-${score}))`;

const aboveZero = (name: string, label: string, { values }: Column): Column =>
  column(
    name,
    label,
    'boolean',
    values.map((value) => Number(value) > 0),
  );

const scaledToOne = (weights: Column, factors: Column): Formula =>
  f`${weights}*N(${factors})/SUMPRODUCT(${all(weights)},${all(factors)})`;

const amongThose = (weights: Column, isIn: Column): Formula =>
  f`IF(${isIn},${weights}/SUMPRODUCT(${all(weights)},--${all(isIn)}),0)`;

export const scoreTilt: StepFormulas = (cells) => {
  const { settings, own, earlier, parameter } = cells;
  const score = carried(own('tilted_by'), earlier(String(settings.score).replace(/^\w+\./, '')));
  const before = carriedWeights(cells, own('weight_before'));
  const tilt = live(own('tilt'), f`IF(${before}>0,${positive(score)}^${parameter('strength')},"")`);
  return { columns: [score, before, tilt, live(own('weight_after'), scaledToOne(before, tilt))] };
};

export const weighting: StepFormulas = ({
  settings: { by, column: name },
  parent,
  own,
  earlier,
  isImported,
}) => {
  const selected = carried(aboveZero('selected', 'Selected', own('size')), earlier('selected'));
  const source = by === 'issuer' || isImported(String(name)) ? undefined : earlier(String(name));
  const basis =
    by === 'size' ? parent.cap : by === 'equal' ? 1 : source && by === 'score' ? positive(source) : source;
  const size = basis ? live(own('size'), f`IF(${selected},${basis},0)`) : input(own('size'));
  return {
    columns: [...(basis ? [selected] : []), size, live(own('weight_after'), f`${size}/SUM(${all(size)})`)],
  };
};

/** A step that drops securities from a weighted selection. */
export const rescaling: StepFormulas = (cells) => {
  const { trace, own } = cells;
  if (!findColumn(trace.columns, 'weight_after')) return null;
  const before = carriedWeights(cells, own('weight_before'));
  const stays = input(aboveZero('stays', 'Stays in', own('weight_after')));
  const verdicts = trace.columns.filter(({ name }) => name !== 'weight_before' && name !== 'weight_after');
  return {
    columns: [
      ...verdicts.map((each) => ({ ...each })),
      stays,
      before,
      live(own('weight_after'), amongThose(before, stays)),
    ],
    note: 'Who stays in is a value. The weights are formulas.',
  };
};

export const countryCap: StepFormulas = (cells) => {
  const { trace, own, earlier } = cells;
  const before = carriedWeights(cells, findColumn(trace.columns, 'weight_before') ?? own('parent_weight'));
  const selected = carried(aboveZero('selected', 'Selected', own('uncapped_weight')), earlier('selected'));
  const uncapped = live(own('uncapped_weight'), amongThose(before, selected));
  const factor = input(own('capping_factor'));
  return {
    columns: [
      selected,
      before,
      uncapped,
      factor,
      live(own('country_capped_weight'), scaledToOne(uncapped, factor)),
    ],
    tables: trace.tables,
    note: 'The capping factors are values, so the cap is not found again after a change. The weights are formulas.',
  };
};
