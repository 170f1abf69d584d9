/** Definitions by the name of the column. A name that starts with * stands for every name with that ending. */
export type Terms = Readonly<Record<string, string>>;

export interface Glossary {
  /** Names that mean the same in every table. */
  readonly anywhere: Terms;
  /** Names whose meaning depends on the table. A table is known by one column that only it has, which is the key here. */
  readonly beside: Readonly<Record<string, Terms>>;
}
