import type { Format } from './table.ts';

/** How the text of a cell is understood. */
export type ValueType = 'text' | 'country' | 'sector' | 'currency' | 'number' | 'date' | 'boolean';

export interface ColumnSpec {
  readonly name: string;
  readonly label: string;
  readonly type: ValueType;
  readonly format: Format;
  readonly required?: boolean;
  readonly sign?: 'positive' | 'not-negative';
  /** Other headers that mean this column, best first. Case, spaces and punctuation do not count. */
  readonly synonyms?: readonly string[];
}

export interface TableSpec {
  readonly label: string;
  readonly description: string;
  /** The columns whose values no two rows may share. */
  readonly key: readonly string[];
  readonly columns: readonly ColumnSpec[];
}

function spec(name: string, label: string, type: ValueType, format: Format, synonyms = ''): ColumnSpec {
  return { name, label, type, format, synonyms: synonyms ? synonyms.split(', ') : [] };
}

const required = (column: ColumnSpec): ColumnSpec => ({ ...column, required: true });

const SECURITY_ID = required(
  spec(
    'security_id',
    'Security',
    'text',
    'text',
    'id, security code, ticker, issuer ticker, emittententicker, symbol, isin, sedol, identifier, code',
  ),
);

const DESCRIPTORS: readonly ColumnSpec[] = [
  spec('name', 'Name', 'text', 'text', 'security name, company, company name'),
  spec('issuer_id', 'Issuer', 'text', 'text', 'issuer code, company id'),
  spec('currency', 'Currency', 'currency', 'text', 'quote currency, price currency, ccy'),
  spec('fwd_pe', 'Forward P/E', 'number', 'multiple', 'forward price/earnings, p/e forward, p/e fwd'),
  spec('pe', 'Trailing P/E', 'number', 'multiple', 'price/earnings, price to earnings, p/e ratio, p/e ttm'),
  spec('pb', 'P/B', 'number', 'multiple', 'price/book, price to book, p/bv, p/b ratio'),
  spec('ev_cfo', 'EV/CFO', 'number', 'multiple', 'ev/ocf, ev/operating cash flow'),
  spec('p_ce', 'P/CE', 'number', 'multiple', 'price/cash earnings, price to cash earnings'),
  spec('roe', 'Return on equity', 'number', 'percent'),
  spec('debt_to_equity', 'Debt to equity', 'number', 'multiple', 'debt/equity, total debt/equity, d/e'),
  spec('earnings_variability', 'Earnings variability', 'number', 'percent', 'eps variability'),
  { ...spec('atvr', 'ATVR', 'number', 'percent', 'annualized traded value ratio'), sign: 'not-negative' },
  spec('low_foreign_room', 'Low foreign room', 'boolean', 'boolean'),
  spec('first_trade_date', 'First trade date', 'date', 'date', 'listing date'),
  spec('suspended', 'Suspended', 'boolean', 'boolean'),
];

export const TABLE_SPECS = {
  universe: {
    label: 'Universe',
    description: 'The parent index: one row per security with its country, sector and size, and any ratios.',
    key: ['security_id'],
    columns: [
      SECURITY_ID,
      required(spec('country', 'Country', 'country', 'text', 'country code, location, standort, land')),
      required(spec('sector', 'Sector', 'sector', 'text', 'gics sector, sector name, sektor')),
      {
        ...required(
          spec(
            'float_cap',
            'Float cap',
            'number',
            'amount',
            'free float market cap, float market cap, free float cap, market value, marktwert, market cap, market capitalization, parent weight, weight',
          ),
        ),
        sign: 'positive',
      },
      ...DESCRIPTORS,
    ],
  },
  fundamentals: {
    label: 'Fundamentals',
    description: 'Ratios by security, joined to a universe when a review runs.',
    key: ['security_id'],
    columns: [SECURITY_ID, ...DESCRIPTORS],
  },
  current: {
    label: 'Current weights',
    description: 'The index before the review. The output of an earlier review serves.',
    key: ['security_id'],
    columns: [
      SECURITY_ID,
      {
        ...required(
          spec(
            'weight',
            'Weight',
            'number',
            'weight',
            'final weight, index weight, current weight, gewichtung',
          ),
        ),
        sign: 'not-negative',
      },
      { ...spec('capping_factor', 'Capping factor', 'number', 'ratio'), sign: 'not-negative' },
    ],
  },
} as const satisfies Record<string, TableSpec>;

export type TableKind = keyof typeof TABLE_SPECS;

export const TABLE_KINDS = Object.keys(TABLE_SPECS) as [TableKind, ...TableKind[]];

export const tableSpec = (kind: TableKind): TableSpec => TABLE_SPECS[kind];

export function columnSpec(kind: TableKind, name: string): ColumnSpec | undefined {
  return tableSpec(kind).columns.find((column) => column.name === name);
}
