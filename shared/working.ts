/** A line of arithmetic in an explanation: label, then formula = numbers = result. */
export interface Working {
  readonly label: string;
  readonly formula?: string;
  readonly numbers?: string;
  readonly result: string;
}
