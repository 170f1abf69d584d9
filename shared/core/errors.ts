/** Something wrong or notable in the input, placed as exactly as the finder can. */
export interface Problem {
  readonly cause: string;
  readonly file?: string;
  /** As a spreadsheet numbers rows: the first line of the file is 1. */
  readonly row?: number;
  readonly column?: string;
  /** A row of one of a calculation's inputs, which is turned into a file and row before anyone sees it. */
  readonly at?: { readonly role: string; readonly index: number };
  /** The command-line option that settles it. The window shows a control in its place. */
  readonly option?: string;
}

export function describeProblem({ file, row, column, cause }: Problem): string {
  const place = [file, row === undefined ? '' : `row ${row}`, column ? `column "${column}"` : ''];
  const prefix = place.filter(Boolean).join(', ');
  return prefix ? `${prefix}: ${cause}` : cause;
}

/** The input cannot give a result, and the user can put that right. Any other error is our bug. */
export class InputError extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: string | readonly Problem[]) {
    const list = typeof problems === 'string' ? [{ cause: problems }] : problems;
    super(list.slice(0, 20).map(describeProblem).join('\n'));
    this.name = 'InputError';
    this.problems = list;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The work's result, or its refusal of the input. */
export function attempt<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
