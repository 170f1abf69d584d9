/** The part of a run's address after its id: a view of the run, and an item within that view. */
export interface Place {
  readonly view: string | undefined;
  readonly item: string | undefined;
}
