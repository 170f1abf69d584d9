/** The six fundamental variables of EM Value Factor Select, with the columns that carry them. */

export const VALUE_DESCRIPTORS = [
  {
    key: 'earnings',
    label: 'Earnings yield',
    ratio: { name: 'fwd_pe', label: 'Forward P/E' },
    substitute: { name: 'pe', label: 'Trailing P/E' },
  },
  { key: 'book', label: 'Book yield', ratio: { name: 'pb', label: 'P/B' }, substitute: null },
  {
    key: 'cash_flow',
    label: 'Cash flow yield',
    ratio: { name: 'ev_cfo', label: 'EV/CFO' },
    substitute: { name: 'p_ce', label: 'P/CE' },
  },
] as const;

export type ValueDescriptor = (typeof VALUE_DESCRIPTORS)[number];

/** The sign turns "less is better" around. */
export const QUALITY_DESCRIPTORS = [
  { key: 'roe', label: 'Return on equity', sign: 1 },
  { key: 'debt_to_equity', label: 'Debt to equity', sign: -1 },
  { key: 'earnings_variability', label: 'Earnings variability', sign: -1 },
] as const;
