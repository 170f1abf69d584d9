import {
  type ColumnSpec,
  DATE,
  notNegative,
  positive,
  required,
  SECURITY_ID,
  sparse,
  spec,
  type TableSpec,
} from './column-spec.ts';

export const DIVIDEND_KINDS = [
  ...['regular', 'capital_repayment', 'optional', 'interest_on_capital', 'estimate'],
  ...['special', 'commemorative', 'retroactive', 'non_domestic', 'extraordinary_capital_repayment'],
  ...['correction', 'final', 'default'],
] as const;

export const EVENT_KINDS = [
  ...['split', 'consolidation', 'stock_dividend', 'rights', 'market_rights', 'rights_other'],
  ...['special_dividend', 'capital_repayment', 'installment', 'spin_off', 'distribution'],
  ...['buyback', 'tender', 'redemption', 'merger', 'delisting', 'deletion', 'addition'],
] as const;

export type DividendKind = (typeof DIVIDEND_KINDS)[number];
export type EventKind = (typeof EVENT_KINDS)[number];

const choice = (name: string, label: string, choices: readonly string[], synonyms = ''): ColumnSpec => ({
  ...spec(name, label, 'choice', 'text', synonyms),
  choices,
});
const share = (name: string, label: string, synonyms = ''): ColumnSpec => ({
  ...notNegative(spec(name, label, 'number', 'percent', synonyms)),
  most: 1,
});
const amount = (name: string, label: string, synonyms = ''): ColumnSpec =>
  notNegative(spec(name, label, 'number', 'number', synonyms));

const EX_DATE = required(
  spec('ex_date', 'Ex-date', 'date', 'date', 'ex dividend date, effective date, date'),
);
const SHARES = notNegative(
  spec('shares', 'Shares', 'number', 'integer', 'number of shares, shares outstanding, nos'),
);
const INCLUSION = amount(
  'inclusion_factor',
  'Inclusion factor',
  'fif, foreign inclusion factor, free float factor',
);
const PAF = positive(spec('paf', 'PAF', 'number', 'ratio', 'price adjustment factor'));

export const MARKET_TABLES = {
  securities: {
    label: 'Securities',
    description: "Each security's currency and shares at the close of the first day.",
    key: ['security_id'],
    columns: [
      SECURITY_ID,
      required(spec('currency', 'Currency', 'currency', 'text', 'quote currency, price currency, ccy')),
      required(SHARES),
      INCLUSION,
      spec('incorporation', 'Incorporation', 'country', 'text', 'country of incorporation'),
      spec('country', 'Country', 'country', 'text', 'location'),
      spec('name', 'Name', 'text', 'text', 'security name, company'),
      spec('sector', 'Sector', 'text', 'text', 'gics sector'),
      spec('industry_group', 'Industry group', 'text', 'text'),
      choice('tax_class', 'Tax class', ['reit', 'china_resident', 'china_adr', 'power_producer']),
      spec('listing_of', 'Listing of', 'text', 'text', 'underlying'),
      amount('domestic_inclusion_factor', 'Domestic inclusion factor', 'dif'),
    ],
  },
  prices: {
    label: 'Prices',
    description: 'Closing prices by day and security, with any changes of shares or inclusion factor.',
    key: ['date', 'security_id'],
    columns: [
      DATE,
      SECURITY_ID,
      sparse(
        positive(
          spec(
            'price',
            'Price',
            'number',
            'quote',
            'close, closing price, last price, px last, last, schlusskurs, schluss, clôture, cierre, chiusura, fechamento, slotkoers, adj close, adjusted close',
          ),
        ),
      ),
      SHARES,
      INCLUSION,
      PAF,
      notNegative(spec('volume', 'Volume', 'number', 'integer', 'traded volume')),
    ],
  },
  dividends: {
    label: 'Dividends',
    description: 'Cash per share by ex-date, with estimates, corrections and defaults.',
    key: [],
    mayBeEmpty: true,
    columns: [
      EX_DATE,
      SECURITY_ID,
      sparse(
        amount('amount', 'Amount', 'dividend, dividends, gross amount, dividend per share, dps, ex-dividend'),
      ),
      spec('currency', 'Currency', 'currency', 'text', 'ccy'),
      choice('kind', 'Kind', DIVIDEND_KINDS, 'type'),
      share('franking', 'Franking'),
      share('conduit_income', 'Conduit income', 'conduit foreign income'),
      share('withholding_rate', 'Withholding rate', 'tax rate'),
      spec('known_date', 'Known on', 'date', 'date', 'reception date'),
      positive(amount('confirmed_price', 'Price when confirmed')),
      spec('difference_date', 'Difference paid on', 'date', 'date'),
      amount('fee', 'Depositary fee'),
    ],
  },
  events: {
    label: 'Corporate events',
    description: 'Splits, rights, spin-offs, mergers and changes of membership, by ex-date.',
    key: [],
    mayBeEmpty: true,
    columns: [
      EX_DATE,
      SECURITY_ID,
      required(choice('kind', 'Kind', EVENT_KINDS, 'type, event')),
      positive(amount('old_shares', 'Old shares')),
      amount('new_shares', 'New shares', 'split ratio'),
      amount('price', 'Price', 'subscription price'),
      amount('cash', 'Cash'),
      spec('other_id', 'Other security', 'text', 'text'),
      PAF,
      positive(amount('other_shares', 'Units of the other')),
      share('taxable_part', 'Taxable part'),
      amount('par_value', 'Par value'),
    ],
  },
  holdings: {
    label: 'Holdings',
    description: "An index's weights from each date's close.",
    key: ['date', 'security_id'],
    columns: [DATE, SECURITY_ID, required(notNegative(spec('weight', 'Weight', 'number', 'weight')))],
  },
  ticks: {
    label: 'Ticks',
    description: "A day's trades, and exchange rates, all on one clock.",
    key: [],
    columns: [
      DATE,
      required(spec('time', 'Time', 'time', 'text')),
      SECURITY_ID,
      required(positive(spec('price', 'Price', 'number', 'quote', 'last'))),
      choice('kind', 'Kind', ['trade', 'block', 'odd_lot', 'fx'], 'condition, type'),
    ],
  },
} as const satisfies Record<string, TableSpec>;
