import { type ColumnSpec, required, SECURITY_ID, spec, type TableSpec } from './column-spec.ts';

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
  {
    ...spec('dividend_yield', 'Dividend yield', 'number', 'percent', 'div yield, eqy dvd yld 12m'),
    isForReports: true,
  },
];

export const REVIEW_TABLES = {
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
            'free float market cap, float market cap, free float cap, market value, marktwert, market cap, market capitalization, mcap, cur mkt cap, company market cap, parent weight, weight',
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
      { ...spec('target_weight', 'Target weight', 'number', 'weight'), sign: 'not-negative' },
      { ...spec('index_factor', 'Index value / float cap', 'number', 'ratio'), sign: 'not-negative' },
    ],
  },
} as const satisfies Record<string, TableSpec>;
