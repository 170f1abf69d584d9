import { createContext } from 'react';
import { findColumn, type Table, textsOf } from '../../../shared/core/table.ts';

/** What a form can offer from the data that its parameters will be run on. */
export interface Choices {
  /** How each column is shown, by its name. */
  readonly columns: ReadonlyMap<string, string>;
  readonly countries: ReadonlySet<string>;
}

/** A column is shown with its name too, since formulas and the command line go by that. */
export function choicesIn(tables: readonly Table[]): Choices {
  const countries = tables.flatMap((table) => findColumn(table, 'country') ?? []).flatMap(textsOf);
  return {
    columns: new Map(
      tables.flat().map(({ name, label }) => [name, label === name ? name : `${label} (${name})`]),
    ),
    countries: new Set(countries.filter(Boolean)),
  };
}

export const DataChoices = createContext<Choices>(choicesIn([]));
