/** A line of arithmetic in an explanation: label, then formula = numbers = result. */
export interface Working {
  readonly label: string;
  readonly formula?: string;
  readonly numbers?: string;
  readonly result: string;
}

export function workingText({ label, formula, numbers, result }: Working): string {
  return `${label}: ${[formula, numbers, result].filter(Boolean).join(' = ')}`;
}
