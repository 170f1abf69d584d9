/** How long work tells its caller how far it has come. */
export interface Progress {
  readonly label: string;
  /** From 0 to 1. */
  readonly fraction: number;
}

export type ReportProgress = (progress: Progress) => void;
