/** What a figure is measured in. A fraction is shown as a percentage. */
type Unit =
  'text' | 'date' | 'boolean' | 'count' | 'number' | 'money' | 'times' | 'fraction' | 'points' | 'price';

interface FormatSpec {
  readonly unit: Unit;
  /** The decimals that are shown. Null shows as many as the figure has, up to six. */
  readonly decimals: number | null;
}

/**
 * What a column can hold, each with its unit and its precision. Code that needs to know what a figure means asks for
 * the unit, and never compares the names. Saved runs hold these names, so none may be removed.
 */
export const FORMATS = {
  text: { unit: 'text', decimals: null },
  date: { unit: 'date', decimals: null },
  boolean: { unit: 'boolean', decimals: null },
  integer: { unit: 'count', decimals: 0 },
  number: { unit: 'number', decimals: null },
  amount: { unit: 'money', decimals: 2 },
  multiple: { unit: 'times', decimals: 2 },
  score: { unit: 'number', decimals: 3 },
  ratio: { unit: 'times', decimals: 5 },
  percent: { unit: 'fraction', decimals: 2 },
  /** A share of an index or a fund, or a difference between two such shares. */
  weight: { unit: 'fraction', decimals: 3 },
  /** A return that is small enough to need a third decimal, such as a month's or one security's contribution. */
  return: { unit: 'fraction', decimals: 3 },
  /** A rate of interest or of tax. */
  rate: { unit: 'fraction', decimals: 3 },
  level: { unit: 'points', decimals: 4 },
  /** A change of a level. */
  points: { unit: 'points', decimals: 4 },
  /** An exchange rate. */
  quote: { unit: 'price', decimals: 5 },
} as const satisfies Record<string, FormatSpec>;

export type Format = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as [Format, ...Format[]];

export const isFraction = (format: Format): boolean => FORMATS[format].unit === 'fraction';

export const isNumeric = (format: Format): boolean =>
  !['text', 'date', 'boolean'].includes(FORMATS[format].unit);
