import { createContext } from 'react';
import { isNumeric } from '../../../shared/core/formats.ts';
import { findColumn, type Table, textsOf } from '../../../shared/core/table.ts';

/** What a form can offer from the data that its parameters will be run on. */
export interface Choices {
  /** How each column is shown, by its name. */
  readonly columns: ReadonlyMap<string, string>;
  /** The names of the columns that hold numbers. */
  readonly numeric: ReadonlySet<string>;
  readonly countries: ReadonlySet<string>;
  /** Each security's name, which may be empty, by its identifier. */
  readonly securities: ReadonlyMap<string, string>;
}

function securitiesIn(table: Table): [id: string, name: string][] {
  const names = findColumn(table, 'name')?.values ?? [];
  return (findColumn(table, 'security_id')?.values ?? []).map((id, row) => [
    String(id),
    String(names[row] ?? ''),
  ]);
}

/** The first table is the universe. A column is shown with its name too, since formulas and the command line go by that. */
export function choicesIn(tables: readonly Table[]): Choices {
  const countries = tables.flatMap((table) => findColumn(table, 'country') ?? []).flatMap(textsOf);
  return {
    columns: new Map(
      tables.flat().map(({ name, label }) => [name, label === name ? name : `${label} (${name})`]),
    ),
    numeric: new Set(tables.flat().flatMap(({ name, format }) => (isNumeric(format) ? [name] : []))),
    countries: new Set(countries.filter(Boolean)),
    securities: new Map(securitiesIn(tables[0] ?? [])),
  };
}

export const DataChoices = createContext<Choices>(choicesIn([]));
