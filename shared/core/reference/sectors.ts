const GICS_SECTORS = [
  'Communication Services',
  'Consumer Discretionary',
  'Consumer Staples',
  'Energy',
  'Financials',
  'Health Care',
  'Industrials',
  'Information Technology',
  'Materials',
  'Real Estate',
  'Utilities',
] as const;

export const UNCLASSIFIED = 'Unclassified';

export const SECTORS = [...GICS_SECTORS, UNCLASSIFIED] as const;

export type Sector = (typeof SECTORS)[number];
