import { Spellings } from './spellings';

/** What to do with a column. The same numbers are in ROLES, on the side of JavaScript. */
export const enum Role {
  Skipped,
  Number,
  Date,
  Security,
  Reported,
}

@unmanaged
export class Column {
  role: Role = Role.Skipped;
  /** A double for each line's number, or a whole number for its date's or security's spelling. */
  output: usize = 0;
  /** A larger number is not plain. */
  most: f64 = 0;
}

export const dates = new Spellings();
export const securities = new Spellings();
