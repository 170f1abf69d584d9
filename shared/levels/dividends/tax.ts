import { type Day, toDay, toIso } from '../../core/calendar/day.ts';
import { compareText } from '../../core/math/compare.ts';
import { countryName } from '../../core/reference/countries.ts';
import { WITHHOLDING, WITHHOLDING_NOTES } from '../../core/reference/withholding.ts';
import { type Table, tabulate } from '../../core/table.ts';
import { parseShare } from '../../schema/parameters/text.ts';
import { type LevelSettings, TAX_ENTRY } from '../settings.ts';

interface TaxRule {
  /** A country, or country/class. */
  readonly key: string;
  readonly rate: number;
  readonly from: Day;
  readonly isOwn: boolean;
}

/** Appendix VI with the user's own rates laid over it. */
export class TaxTable {
  /** For each key, the latest first. */
  private readonly rules = new Map<string, TaxRule[]>();

  constructor({ tax_basis, tax_rates }: LevelSettings['dividends']) {
    const book = [...WITHHOLDING[tax_basis], ...(tax_basis === 'foreign' ? WITHHOLDING_NOTES : [])];
    const own = tax_rates.map((entry) => {
      const [, key = '', rate = '', date] = TAX_ENTRY.exec(entry) ?? [];
      return { key, rate: parseShare(rate), from: date ? toDay(date) : -Infinity, isOwn: true };
    });
    for (const rule of [
      ...book.map(([key, rate]) => ({ key, rate, from: -Infinity, isOwn: false })),
      ...own,
    ]) {
      this.rules.set(
        rule.key,
        [rule, ...(this.rules.get(rule.key) ?? [])].sort(
          (a, b) => Number(a.from < b.from) - Number(a.from > b.from),
        ),
      );
    }
  }

  /** The rate for the most special class that has one, else the country's; null if there is none. */
  rate(country: string | null, classes: readonly (string | null)[], day: Day): number | null {
    const rateFor = (key: string): number | undefined =>
      this.rules.get(key)?.find(({ from }) => from <= day)?.rate;
    for (const name of classes) {
      if (name === null) continue;
      const special = rateFor(`${country ?? ''}/${name.toUpperCase()}`) ?? rateFor(`*/${name.toUpperCase()}`);
      if (special !== undefined) return special;
    }
    return rateFor(country ?? '') ?? null;
  }

  toTable(): Table {
    const rules = [...this.rules.values()]
      .flat()
      .sort((a, b) => Number(b.isOwn) - Number(a.isOwn) || compareText(a.key, b.key));
    return tabulate(rules, [
      ['key', 'Key', 'text', ({ key }) => key],
      [
        'country',
        'Incorporated in',
        'text',
        ({ key }) => (key.startsWith('*') ? 'Any country' : countryName(key.slice(0, 2))),
      ],
      ['rate', 'Rate', 'rate', ({ rate }) => rate],
      ['from', 'From', 'date', ({ from }) => (Number.isFinite(from) ? toIso(from) : null)],
      ['source', 'Source', 'text', ({ isOwn }) => (isOwn ? 'Your own' : 'Appendix VI, October 2019')],
    ]);
  }
}

/** Section 2.3.7.2.1: only the part that is neither franked nor conduit foreign income is taxed. */
export const australianRate = (rate: number, franking: number, conduitIncome: number): number =>
  rate * Math.max(0, 1 - franking - conduitIncome);
