/** The evidence on which two securities are paired, proposed or kept apart. */

/** Only a pair that is matched is used. */
export type Status = 'matched' | 'doubtful' | 'missing';

export const BASES = {
  accepted: ['matched', 'Accepted by the analyst'],
  isin: ['matched', 'ISIN'],
  sedol: ['matched', 'SEDOL'],
  cusip: ['matched', 'CUSIP'],
  identifier: ['matched', 'Identifier'],
  identifier_renamed: ['matched', 'Identifier, though the names differ'],
  ticker: ['matched', 'Ticker'],
  ticker_name: ['matched', 'Ticker and name'],
  ticker_place: ['matched', 'Ticker and market'],
  ticker_sector: ['matched', 'Ticker, market and sector, though the names differ'],
  name: ['matched', 'Name'],
  name_place: ['matched', 'Name and market'],

  several: ['doubtful', 'More than one security fits equally well'],
  other_name: ['doubtful', 'The same ticker, but another name'],
  other_country: ['doubtful', 'The same ticker, but another country'],
  other_listing: ['doubtful', 'The same company, but perhaps another listing'],
  other_class: ['doubtful', 'The same company, but perhaps another share class'],
  similar_name: ['doubtful', 'A similar name'],

  other_company: ['missing', 'The same ticker belongs to another company'],
  rejected: ['missing', 'Rejected by the analyst'],
} as const satisfies Record<string, readonly [Status, string]>;

export type Basis = keyof typeof BASES;

export const statusOf = (basis: Basis): Status => BASES[basis][0];

export const describeBasis = (basis: Basis): string => BASES[basis][1];
