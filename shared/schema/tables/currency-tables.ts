import { DATE, notNegative, positive, required, sparse, spec, type TableSpec } from './column-spec.ts';

const CURRENCY = required(
  spec('currency', 'Currency', 'currency', 'text', 'ccy, currency code, iso, währung'),
);

export const CURRENCY_TABLES = {
  fx: {
    label: 'FX quotes',
    description: 'Units of each currency for 1 USD, by day, with forwards as outrights.',
    key: ['date', 'currency'],
    mayBeEmpty: true,
    columns: [
      DATE,
      { ...CURRENCY, synonyms: [...CURRENCY.synonyms!, 'pair', 'currency pair'] },
      sparse(
        positive(
          spec(
            'spot',
            'Spot',
            'number',
            'quote',
            'spot rate, fx rate, exchange rate, rate, close, last price, px last',
          ),
        ),
      ),
      positive(
        spec(
          'forward_1w',
          'One-week forward',
          'number',
          'quote',
          '1w, fwd 1w, 1w forward, 1 week forward, 1w points, points 1w, 1w forward points',
        ),
      ),
      positive(
        spec(
          'forward_1m',
          'One-month forward',
          'number',
          'quote',
          '1m, fwd 1m, 1m forward, 1 month forward, 1m points, points 1m, 1m forward points',
        ),
      ),
      positive(spec('ici', 'Internal currency index', 'number', 'number')),
    ],
  },
  weights: {
    label: 'Currency weights',
    description: "Each currency's weight, from each date on.",
    key: ['date', 'currency'],
    columns: [DATE, CURRENCY, required(notNegative(spec('weight', 'Weight', 'number', 'weight')))],
  },
  rates: {
    label: 'Deposit rates',
    description: 'One-month deposit rates by day, actual/360.',
    key: ['date', 'currency'],
    columns: [
      DATE,
      CURRENCY,
      sparse(spec('rate', 'Rate', 'number', 'rate', 'deposit rate, interest rate, libor')),
    ],
  },
  levels: {
    label: 'Levels',
    description: "An index's level by day or by month.",
    key: ['date'],
    columns: [
      DATE,
      sparse(
        positive(
          spec('level', 'Level', 'number', 'level', 'index level, close, last price, value, index, price'),
        ),
      ),
    ],
  },
  fixings: {
    label: 'JPY fixings',
    description: 'Yen for 1 USD at 10:00 in Tokyo and at 16:00 in New York, each under its local date.',
    key: ['date'],
    columns: [
      DATE,
      sparse(positive(spec('jst_1000', '10:00 JST', 'number', 'quote', 'jst, tokyo, 10am jst, jst 10am'))),
      positive(spec('ny_1600', '16:00 New York', 'number', 'quote', 'ny, new york, 4pm ny, ny 4pm')),
    ],
  },
} as const satisfies Record<string, TableSpec>;
