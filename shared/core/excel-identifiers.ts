/** CSV has no way to mark a cell as text, so Excel changes the identifiers that look to it like numbers or dates. */

/** Only the start of a very large file is searched. */
export const SCANNED_BYTES = 20e6;

const LEADING_ZERO = String.raw`0\d+`;

/** Our own numbers have a sign in their exponent, so they never match. */
const EXPONENT = String.raw`\d+e\d+`;

const MONTH_AND_DAY = String.raw`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\d{1,2}`;

const MISREAD_FIELD = new RegExp(`[,\\n](${LEADING_ZERO}|${EXPONENT}|${MONTH_AND_DAY})[,\\n]`, 'i');

/** The first such field below the header of a CSV text that `toDelimited` wrote, such as 005930 or 6E12345. */
export const misreadIdentifier = (csv: string): string | undefined =>
  MISREAD_FIELD.exec(csv.slice(csv.indexOf('\n')))?.[1];

export const misreadWarning = (identifier: string): string =>
  `Excel changes identifiers such as ${identifier} when it opens a CSV file, because it takes them for numbers or dates.`;
