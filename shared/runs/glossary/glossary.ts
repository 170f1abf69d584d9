/**
 * What the columns of tables mean. The definitions are kept here, and not in the tables, so that a saved run does not
 * store them and an old run has them too. A column carries its own only where it is made from a key or a parameter.
 */
import { type Column, findColumn, type Table } from '../../core/table.ts';
import { CURRENCY_GLOSSARY } from './currency.ts';
import { INPUT_GLOSSARY } from './inputs.ts';
import { LAB_GLOSSARY } from './lab.ts';
import { LEVEL_GLOSSARY } from './levels.ts';
import { MARKET_REPORT_GLOSSARY } from './market-reports.ts';
import { RECORD_GLOSSARY } from './records.ts';
import { REPORT_GLOSSARY } from './reports.ts';
import { REVIEW_GLOSSARY } from './reviews.ts';
import { RISK_GLOSSARY } from './risk.ts';
import type { Terms } from './terms.ts';

/** Where two define one name for a table, the earlier counts. */
const GLOSSARIES = [
  LAB_GLOSSARY,
  RISK_GLOSSARY,
  REVIEW_GLOSSARY,
  LEVEL_GLOSSARY,
  CURRENCY_GLOSSARY,
  MARKET_REPORT_GLOSSARY,
  REPORT_GLOSSARY,
  RECORD_GLOSSARY,
  INPUT_GLOSSARY,
];

function matches(term: string, name: string): boolean {
  if (term.startsWith('*')) return name.endsWith(term.slice(1));
  return term.endsWith('*') ? name.startsWith(term.slice(0, -1)) : term === name;
}

/** Those of this table come first. */
function termsFor(table: Table): Terms[] {
  const particular = GLOSSARIES.flatMap(({ beside }) =>
    Object.entries(beside).flatMap(([names, terms]) =>
      names.split(' ').every((name) => findColumn(table, name)) ? [terms] : [],
    ),
  );
  return [...particular, ...GLOSSARIES.map(({ anywhere }) => anywhere)];
}

export function definitionOf({ name, definition }: Column, table: Table): string | undefined {
  const entries = termsFor(table).flatMap((terms) => Object.entries(terms));
  return definition ?? entries.find(([term]) => matches(term, name))?.[1];
}
