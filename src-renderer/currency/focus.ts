/** The day, as a position in the index's days, and the currency that all views share. */
export interface Focus {
  readonly position: number;
  readonly currency: string;
}
