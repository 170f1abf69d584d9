/** A score from any columns. Its trace keeps no limits or means, so the engine's functions find them again. */
import { clamp } from '../../../shared/core/math/compare.ts';
import { groupRows } from '../../../shared/core/math/groups.ts';
import { moments, winsorLimits } from '../../../shared/core/math/statistics.ts';
import {
  type Column,
  column,
  numberColumn,
  numbersOf,
  type Table,
  tabulate,
  textsOf,
} from '../../../shared/core/table.ts';
import { momentsTable } from '../../../shared/review/zscore.ts';
import { at, f, type Formula, given, input, joined, live } from '../formula.ts';
import { standardize, winsorized } from './standardize.ts';
import { carried, type StepCells, type StepFormulas } from './step.ts';

function inverse(of: Column, name: string, label: string): Column {
  const values = numbersOf(of).map((value) => (value === 0 ? NaN : 1 / value));
  return live(numberColumn(name, label, 'ratio', values), f`IF(N(${of})=0,"",1/${of})`);
}

function trim({ settings, parameter }: StepCells, variables: Table): { limits: Table; trimmed: Table } {
  const tail = Number(settings.winsorize);
  const rows = variables.map((each) => ({ each, found: winsorLimits(numbersOf(each), tail, tail) }));
  const table = tabulate(rows, [
    ['variable', 'Variable', 'text', ({ each }) => each.label],
    ['count', 'Securities', 'integer', ({ found }) => found?.count ?? 0],
    ['low_rank', 'Lower rank', 'integer', ({ found }) => found?.lowRank ?? null],
    ['low', 'Lower limit', 'ratio', ({ found }) => found?.low ?? null],
    ['high_rank', 'Upper rank', 'integer', ({ found }) => found?.highRank ?? null],
    ['high', 'Upper limit', 'ratio', ({ found }) => found?.high ?? null],
  ]);
  const { limits, held } = winsorized(table, variables, parameter('winsorize'), parameter('winsorize'));
  const trimmed = rows.map(({ each, found }, i) => {
    const values = numbersOf(each).map((value) => (found ? clamp(value, found.low, found.high) : value));
    return live(numberColumn(`trimmed_${i + 1}`, `${each.label}, winsorized`, each.format, values), held[i]!);
  });
  return { limits, trimmed };
}

function statisticsOf(
  { methodology: { zscore }, parent }: StepCells,
  values: Column,
  groups?: Column,
): Table {
  const options = {
    weights: zscore?.weighting === 'cap' ? numbersOf(parent.weight) : undefined,
    sample: zscore?.deviation === 'sample',
  };
  const keys = groups ? textsOf(groups) : values.values.map(() => 'All');
  const rows = [...groupRows(keys)].map(
    ([key, members]) => [key, moments(numbersOf(values), members, options)] as const,
  );
  return momentsTable(groups?.label ?? 'Group', rows);
}

export const ownScore: StepFormulas = (cells) => {
  const { trace, settings, parent, own, earlier, parameter } = cells;
  const { within, name } = settings;
  const groups = within === 'sector' || within === 'country' ? parent[within] : undefined;
  const entries = settings.terms as readonly string[];
  const names = entries.map((entry) => entry.replace(/^1\/|\s*=[^=]*$/g, ''));
  // A name such as "quality.score" is in the trace without its step.
  const operands = names.map((each) =>
    trace.columns.findLast((found) => found.name === each || each.endsWith(`.${found.name}`)),
  );
  if ((within && !groups) || operands.some((found) => !found || found.name === name)) return null;

  const terms = trace.detail as readonly { label: string; weight: number }[];
  const inputs = new Map(names.map((each, i) => [each, carried(operands[i]!, earlier(operands[i]!.name))]));
  const variables = names.map((each, i) =>
    entries[i]!.startsWith('1/')
      ? inverse(inputs.get(each)!, `inverse_${i + 1}`, terms[i]!.label)
      : inputs.get(each)!,
  );
  const { limits, trimmed } = trim(cells, variables);
  const scored = trimmed.map((values, i) => {
    const { statistics, standardized } = standardize(
      cells,
      statisticsOf(cells, values, groups),
      [{ values }],
      groups,
    );
    const { workings, z } = standardized[0]!;
    return { statistics, workings: [values, ...workings], z: live(own(`z_${i + 1}`), z) };
  });

  const weights = input(
    column(
      'weight',
      'Weight',
      'number',
      terms.map(({ weight }) => weight),
    ),
  );
  const total = (term: (z: Column, weight: Formula) => Formula): Formula =>
    joined(
      '+',
      scored.map(({ z }, i) => term(z, at(weights, i))),
    );
  const divisor = total((z, weight) => f`ABS(${weight})*ISNUMBER(${z})`);
  const composite = live(
    own('composite'),
    f`IF(${divisor}>0,(${total((z, weight) => f`${weight}*N(${z})`)})/(${divisor}),"")`,
  );
  const limit = parameter('limit');
  const score = live(own(String(name)), given(composite, f`MIN(${limit},MAX(-${limit},${composite}))`));
  return {
    columns: [
      ...new Set([...inputs.values(), ...variables]),
      ...scored.flatMap(({ workings, z }) => [...workings, z]),
      composite,
      score,
    ],
    tables: [
      { title: 'Terms', columns: limits.toSpliced(1, 0, weights) },
      ...scored.map(({ statistics }, i) => ({ title: `Statistics of term ${i + 1}`, columns: statistics })),
    ],
  };
};
