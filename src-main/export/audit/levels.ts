/** One day of a chain-linked index, from each security's price to the level in every variant. */
import { sum } from '../../../shared/core/math/sum.ts';
import {
  type Column,
  column,
  getColumn,
  numberColumn,
  numbersOf,
  rowCount,
  type Table,
} from '../../../shared/core/table.ts';
import { type Variant, VARIANT_NAMES, VARIANTS } from '../../../shared/levels/calculation/chain.ts';
import type { Report } from '../../../shared/schema/report.ts';
import { all, f, type Formula, input, live } from '../formula.ts';
import type { Audit } from './audit.ts';

type Found = (name: string) => Column;

function securityColumns(
  found: Found,
  variants: readonly Variant[],
): { columns: Table; initial: Column; adjusted: Table } {
  const [shares, factor, price, previous, paf, rate, previousRate, ici, gross, net] = [
    input(found('shares')),
    input(found('inclusion_factor')),
    input(found('price')),
    input(found('previous_price')),
    input(found('paf')),
    input(found('rate')),
    input(found('previous_rate')),
    input(found('ici_ratio')),
    input(found('gross_dividend')),
    input(found('net_dividend')),
  ];
  const held = live(found('index_shares'), (row) =>
    factor.values[row] === null ? null : f`${shares}*${factor}`,
  );
  const initial = live(found('initial_usd'), f`${held}*${previous}/${previousRate}`);

  const adjusted = variants.map((variant) => {
    const dividend = variant.startsWith('gross') ? gross : variant.startsWith('net') ? net : null;
    const isLocal = variant.endsWith('local');
    const values = numbersOf(held).map((count, row) => {
      const of = (each: Column | null): number => Number(each?.values[row] ?? 0);
      const worth = count * (of(price) * of(paf) + of(dividend));
      return isLocal ? (worth * of(ici)) / of(previousRate) : worth / of(rate);
    });
    const perShare = dividend ? f`(${price}*${paf}+${dividend})` : f`${price}*${paf}`;
    return live(
      numberColumn(`adjusted_${variant}`, `Adjusted value: ${VARIANTS[variant]}`, 'integer', values),
      isLocal ? f`${held}*${perShare}*${ici}/${previousRate}` : f`${held}*${perShare}/${rate}`,
    );
  });
  const weight = live(found('initial_weight'), f`${initial}/SUM(${all(initial)})`);
  const inputs = [shares, factor, previous, price, paf, previousRate, rate, ici, gross, net];
  return {
    columns: [found('security_id'), found('currency'), ...inputs, held, initial, weight, ...adjusted],
    initial,
    adjusted,
  };
}

/** `day` is the run's report on that day, and `levels` its whole history. */
export function levelsAudit(day: Report, levels: Table): Audit {
  const table = (id: string): Table => day.sheets.find((sheet) => sheet.id === id)!.columns;
  const today = getColumn(levels, 'date').values.indexOf(day.title);
  const stored = (variant: Variant): number | null =>
    getColumn(levels, variant).values[today] as number | null;
  // A net level is missing for want of a withholding rate.
  const variants = VARIANT_NAMES.filter((variant) => stored(variant) !== null);
  const { columns, initial, adjusted } = securityColumns((name) => getColumn(table('chain'), name), variants);

  const isEmpty = rowCount(columns) === 0;
  const totals = (name: string, label: string, of: Table): Column =>
    live(
      column(
        name,
        label,
        'integer',
        of.map((each) => sum(numbersOf(each))),
      ),
      (row): Formula | null => (isEmpty ? null : f`SUM(${all(of[row]!)})`),
    );
  const names = column(
    'variant',
    'Variant',
    'text',
    variants.map((variant) => VARIANTS[variant]),
  );
  const before = getColumn(table('audit'), 'previous_level');
  const previous = input({
    ...before,
    values: variants.map((variant) => before.values[VARIANT_NAMES.indexOf(variant)]!),
  });
  const from = totals(
    'initial',
    'Initial value, USD',
    variants.map(() => initial),
  );
  const to = totals('adjusted', 'Adjusted value, USD', adjusted);
  const level = live(
    column('level', 'Level', 'level', variants.map(stored)),
    f`IF(${from}>0,${previous}*${to}/${from},${previous})`,
  );

  return {
    covers: `The level of ${day.title}, from each security's price. The divisor's tables are values.`,
    keys: [names],
    results: [level],
    sheets: [
      {
        id: 'level',
        title: 'Level',
        notes: [`${day.title}: level = level t−1 × adjusted value / initial value`],
        columns: [names, previous, from, to, level],
      },
      {
        id: 'securities',
        title: 'Securities',
        notes: [
          'initial value = index shares × price t−1 / rate t−1',
          'adjusted value = index shares × (price × PAF + dividend) / rate',
          'For a local level the rate is that of t−1, divided by the change in the ICI.',
        ],
        columns,
      },
      ...day.sheets.filter(({ id }) => id === 'divisor' || id === 'points'),
    ],
  };
}
