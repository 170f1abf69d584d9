/** The tables that say how a run was made: its parameters, its data, its matches and its formulas. */
import type { Glossary } from './terms.ts';

export const RECORD_GLOSSARY: Glossary = {
  anywhere: {
    warning: 'Something in the data or the rules that may make the result other than was meant.',
    matched_id: 'The identifier of the same security in the other table.',
    candidate_id: 'A security of the other table that may be the same. It is not used until it is accepted.',
    other_name: 'The name that the other table gives to its partner or candidate.',
  },
  beside: {
    parameter: {
      key: 'The name by which --set and a methodology file know the parameter.',
      parameter: 'What the parameter is called in the window.',
      value: 'The value that this run used.',
      changed: 'Whether the value differs from the default.',
      reading: 'Whether the book is silent here, so that the default is our reading of it.',
    },
    hash: {
      input: 'What the table was used as.',
      source: 'The dataset or the file that it came from.',
      version: "The number of the dataset's version. A file has none.",
      as_of: 'The day that the version describes.',
      hash: 'A fingerprint of the content, which any change to the data would alter.',
    },
    basis: {
      input: 'The table in which the security was looked for.',
      other_id: 'The identifier of its partner or candidate in the other table.',
      basis: 'The evidence that the two are the same security.',
      status: 'Whether it is matched, doubtful or missing. Only a matched pair is joined.',
      weight: 'Its share of the total size of its own table.',
    },
    numbers: {
      table: 'The table that holds the figure, by the name that --table takes.',
      row: 'The first cell of its row.',
      column: 'The name of its column.',
      figure: 'What the figure is called.',
      formula: 'How it is calculated.',
      numbers: "The formula with this figure's own numbers in it.",
      result: 'The figure, or the reason that there is none.',
    },
  },
};
