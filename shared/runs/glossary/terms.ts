/** Definitions by the name of the column. A * at the start or the end of a name stands for any text. */
export type Terms = Readonly<Record<string, string>>;

export interface Glossary {
  /** Names that mean the same in every table. */
  readonly anywhere: Terms;
  /** Names whose meaning depends on the table. The key is a column that only that table has, or several with spaces between them. */
  readonly beside: Readonly<Record<string, Terms>>;
}
