/** Limits, means, deviations and z-scores, in plain columns that need no array formula. */
import { TOLERANCE } from '../../../shared/core/math/compare.ts';
import { type Column, column, getColumn, type Table } from '../../../shared/core/table.ts';
import { all, at, f, type Formula, given, live, type LiveColumn, type Operand } from '../formula.ts';
import type { StepCells } from './step.ts';

export interface Variable {
  readonly values: Column;
  /** Whether a security counts towards μ and σ, if not all do: as a formula, and as the engine found it. */
  readonly counts?: { readonly formula: Formula; readonly on: (row: number) => boolean };
}

export interface Standardized {
  /** What each security adds to μ and σ. */
  readonly workings: Table;
  readonly z: Formula;
}

function massOf({ parameter, parent, methodology }: StepCells, { values, counts }: Variable): LiveColumn {
  const isByCap = methodology.zscore?.weighting === 'cap';
  const masses = values.values.map((value, row) =>
    value === null || counts?.on(row) === false ? 0 : isByCap ? parent.weight.values[row]! : 1,
  );
  const isIn = counts ? f`AND(ISNUMBER(${values}),${counts.formula})` : f`ISNUMBER(${values})`;
  return live(
    column(`${values.name}_mass`, 'Weight in μ and σ', 'number', masses),
    f`IF(${isIn},IF(${parameter('zscore.weighting')}="cap",${parent.weight},1),0)`,
  );
}

/**
 * The engine's table of statistics with formulas, and the z-scores that read it. It has a row for each variable,
 * or with `groups` a row for each group of the one variable.
 */
export function standardize(
  cells: StepCells,
  found: Table,
  variables: readonly Variable[],
  groups?: Column,
): { statistics: Table; standardized: Standardized[] } {
  const keys = { ...getColumn(found, 'group') };
  const masses = variables.map((variable) => massOf(cells, variable));
  const variableIn = (row: number): number => (groups ? 0 : row);
  const total = (terms: Formula): Formula =>
    groups ? f`SUMPRODUCT(--(${all(groups)}=${keys}),${terms})` : f`SUMPRODUCT(${terms})`;
  const average = (row: number, columns: Table): Formula => {
    const mass = all(masses[variableIn(row)]!);
    return f`${total(f`${mass},${all(columns[variableIn(row)]!)}`)}/${total(mass)}`;
  };

  const count = live(getColumn(found, 'count'), (row) => total(f`--(${all(masses[variableIn(row)]!)}>0)`));
  const mean = live(
    getColumn(found, 'mean'),
    (row) =>
      f`IF(${count}>0,${average(
        row,
        variables.map(({ values }) => values),
      )},"")`,
  );
  const lookUp = (statistic: Column, i: number): Formula =>
    groups ? f`INDEX(${all(statistic)},MATCH(${groups},${all(keys)},0))` : at(statistic, i);

  const squares = variables.map(({ values }, i) => {
    const mass = masses[i]!;
    const gaps = values.values.map((value, row) => {
      const centre = mean.values[groups ? keys.values.indexOf(groups.values[row]!) : i];
      return mass.values[row] === 0 ? 0 : (Number(value) - Number(centre)) ** 2;
    });
    return live(
      column(`${values.name}_square`, '(x − μ)²', 'ratio', gaps),
      f`IF(${mass}>0,(${values}-${lookUp(mean, i)})^2,0)`,
    );
  });
  const correction = f`IF(AND(${cells.parameter('zscore.deviation')}="sample",${count}>1),${count}/(${count}-1),1)`;
  const deviation = live(
    getColumn(found, 'deviation'),
    (row) => f`IF(${count}>0,SQRT(${average(row, squares)}*${correction}),"")`,
  );

  return {
    statistics: [keys, count, mean, deviation],
    standardized: variables.map(({ values }, i) => ({
      workings: [masses[i]!, squares[i]!],
      z: given(values, zScore(values, lookUp(mean, i), lookUp(deviation, i))),
    })),
  };
}

/** The engine's table of limits with formulas, a row for each variable, and each variable held within its limits. */
export function winsorized(
  found: Table,
  variables: Table,
  lowerTail: Formula,
  upperTail: Formula,
): { limits: Table; held: Formula[] } {
  const count = live(getColumn(found, 'count'), (row) => f`COUNT(${all(variables[row]!)})`);
  const k = (tail: Formula): Formula => f`MAX(1,ROUNDUP(${count}*(${tail}-${TOLERANCE}),0))`;
  const lowRank = live(getColumn(found, 'low_rank'), f`IF(${count}>0,${k(lowerTail)},"")`);
  const highRank = live(getColumn(found, 'high_rank'), f`IF(${count}>0,${count}+1-${k(upperTail)},"")`);
  const valueAt = (name: string, rank: Column): Column =>
    live(getColumn(found, name), (row) => given(rank, f`SMALL(${all(variables[row]!)},${rank})`));
  const [low, high] = [valueAt('low', lowRank), valueAt('high', highRank)];
  return {
    limits: [getColumn(found, 'variable'), count, lowRank, low, highRank, high],
    held: variables.map((values, i) => given(values, f`MIN(${at(high, i)},MAX(${at(low, i)},${values}))`)),
  };
}

/** Values without spread are all average. */
const zScore = (value: Operand, mean: Formula, deviation: Formula): Formula =>
  f`IF(${deviation}>${TOLERANCE}*MAX(1,ABS(${mean})),(${value}-${mean})/${deviation},0)`;
