/** From the ratios to the value and quality scores. */
import { type Column, column, findColumn, type Table } from '../../../shared/core/table.ts';
import { QUALITY_DESCRIPTORS, VALUE_DESCRIPTORS } from '../../../shared/methodologies/value/descriptors.ts';
import { echo, f, type Formula, given, input, joined, live } from '../formula.ts';
import { standardize, winsorized } from './standardize.ts';
import type { LiveStep, StepCells, StepFormulas } from './step.ts';

const tableOf = ({ trace }: StepCells): Table => trace.tables[0]!.columns;

export const valueZ: StepFormulas = (cells) => {
  const { trace, settings, parent, own, parameter } = cells;
  const isUsable = (ratio: Column): Formula =>
    f`OR(N(${ratio})>0,AND(N(${ratio})<0,${parameter('keep_negative')}))`;

  const variables = VALUE_DESCRIPTORS.map(({ key, label, ratio, substitute }) => {
    const first = input(own(ratio.name));
    const second = substitute && findColumn(trace.columns, substitute.name) && input(own(substitute.name));
    const fallback = second ? f`IF(AND(${parameter('substitute')},${isUsable(second)}),1/${second},"")` : '';
    const values = live(own(`${key}_yield`), f`IF(${isUsable(first)},1/${first},${fallback})`);

    const unusedIn = settings[`${key}_unused_in`] as readonly string[];
    const isUsed = parent.sector.values.map((sector) => !unusedIn.includes(String(sector)));
    const used = live(
      column(`${key}_used`, `${label} used`, 'boolean', isUsed),
      f`ISERROR(FIND(${parent.sector},${parameter(`${key}_unused_in`)}))`,
    );
    const counts = {
      formula: f`OR(${used},NOT(${parameter('omit_unused_sectors')}))`,
      on: (row: number) => isUsed[row]! || !settings.omit_unused_sectors,
    };
    return { key, ratios: second ? [first, second] : [first], values, used, counts };
  });

  const { statistics, standardized } = standardize(cells, tableOf(cells), variables);
  return {
    columns: variables.flatMap(({ key, ratios, values, used }, i) => {
      const { workings, z } = standardized[i]!;
      return [...ratios, values, used, ...workings, live(own(`${key}_z`), f`IF(${used},${z},"")`)];
    }),
    tables: [{ title: 'Statistics', columns: statistics }],
  };
};

export const winsorize: StepFormulas = (cells) => {
  const { own, parameter } = cells;
  const raw = QUALITY_DESCRIPTORS.map(({ key }) => input(own(key)));
  const { limits, held } = winsorized(tableOf(cells), raw, parameter('lower_tail'), parameter('upper_tail'));
  return {
    columns: raw.flatMap((values, i) => [values, live(own(`${values.name}_winsorized`), held[i]!)]),
    tables: [{ title: 'Limits', columns: limits }],
  };
};

export const qualityZ: StepFormulas = (cells) => {
  const variables = QUALITY_DESCRIPTORS.map(({ key }) => ({
    values: echo(cells.earlier(`${key}_winsorized`)!),
  }));
  const { statistics, standardized } = standardize(cells, tableOf(cells), variables);
  return {
    columns: QUALITY_DESCRIPTORS.flatMap(({ key, sign }, i) => {
      const [{ values }, { workings, z }] = [variables[i]!, standardized[i]!];
      return [values, ...workings, live(cells.own(`${key}_z`), sign > 0 ? z : given(values, f`-${z}`))];
    }),
    tables: [{ title: 'Statistics', columns: statistics }],
  };
};

interface Term {
  readonly z: Column;
  readonly weight: Formula;
}

const termsOf = ({ earlier, parameter }: StepCells, descriptors: readonly { key: string }[]): Term[] =>
  descriptors.map(({ key }) => ({ z: echo(earlier(`${key}_z`)!), weight: parameter(`${key}_weight`) }));

const weightPresent = (terms: readonly Term[]): Formula =>
  joined(
    '+',
    terms.map(({ z, weight }) => f`${weight}*ISNUMBER(${z})`),
  );

function sectorScore(
  cells: StepCells,
  factor: string,
  terms: readonly Term[],
  divisorFormula: Formula,
): LiveStep {
  const { own, parameter, parent } = cells;
  const divisor = live(own(`${factor}_divisor`), divisorFormula);
  const sum = joined(
    '+',
    terms.map(({ z, weight }) => f`${weight}*N(${z})`),
  );
  const composite = live(own(`${factor}_composite`), given(divisor, f`(${sum})/${divisor}`));
  const { statistics, standardized } = standardize(
    cells,
    tableOf(cells),
    [{ values: composite }],
    parent.sector,
  );
  const { workings, z } = standardized[0]!;
  const relative = live(own(`${factor}_relative`), z);
  const limit = parameter('limit');
  const score = live(
    own(`${factor}_score`),
    f`IF(ISNUMBER(${relative}),MIN(${limit},MAX(-${limit},${relative})),${parameter('missing_score')})`,
  );
  const columns: Table = [...terms.map((term) => term.z), divisor, composite, ...workings, relative, score];
  return { columns, tables: [{ title: 'Sector statistics', columns: statistics }] };
}

export const valueScore: StepFormulas = (cells) => {
  const used = VALUE_DESCRIPTORS.flatMap(({ key }) => cells.earlier(`${key}_used`) ?? []);
  if (used.length === 0) return null;
  const terms = termsOf(cells, VALUE_DESCRIPTORS);
  const weightUsed = joined(
    '+',
    terms.map(({ weight }, i) => f`${weight}*${used[i]!}`),
  );
  return sectorScore(cells, 'value', terms, f`IF(${weightPresent(terms)}>0,${weightUsed},"")`);
};

export const qualityScore: StepFormulas = (cells) => {
  const { parameter } = cells;
  const terms = termsOf(cells, QUALITY_DESCRIPTORS);
  const conditions = joined(',', [
    f`COUNT(${joined(
      ',',
      terms.map(({ z }) => z),
    )})>=${parameter('min_variables')}`,
    f`OR(ISNUMBER(${terms[0]!.z}),NOT(${parameter('roe_required')}))`,
    f`${weightPresent(terms)}>0`,
  ]);
  return sectorScore(cells, 'quality', terms, f`IF(AND(${conditions}),${weightPresent(terms)},"")`);
};
