/** The tables of the lab, of comparisons and of a security's page. */
import type { Glossary } from './terms.ts';

export const LAB_GLOSSARY: Glossary = {
  anywhere: {
    run: 'The run that the row is about.',
    setting: 'A part of the rules or of the data that differs between the runs.',
    refusal: 'Why the rules give no result here.',
    can_be_met: 'Whether some weights meet all the bounds at once.',
    finding: 'What the check of the bounds found.',
    published_id: 'The identifier that the published file uses.',
    dataset: 'The dataset that says so.',
  },
  beside: {
    'a b': {
      ...Object.fromEntries(['a', 'b', 'c', 'd'].map((run) => [run, `What run ${run.toUpperCase()} has.`])),
      '*_less_a': 'The figure of this run less that of run A.',
    },
    'run change': {
      change: 'Whether it is in this run and not in A, or the other way round.',
      weight: 'Its weight in this run less its weight in A.',
    },
    'run moved': {
      name: 'The name of the run.',
    },
    flipped: {
      reading: 'A point on which the book is silent.',
      flipped: 'The other reading that was tried.',
      value: 'The reading that the scenario has.',
      key: 'The name by which --set knows the parameter.',
    },
    published_id: {
      status: 'Whether it is in our index, in the published one, or in both.',
      weight: 'Its weight in our index.',
    },
    level_gap: {
      level: 'Our level, set equal to the published one on the first day that both have.',
    },
    'nearest_weight min': {
      min: 'The least that the group may weigh.',
      max: 'The most that the group may weigh.',
    },
    'nearest_weight uncapped_weight': {
      difference: 'How far the nearest weight is from the capped one.',
    },
    'constraint from to': {
      constraint: 'The bound that is loosened.',
      from: 'The bound before it is loosened.',
      to: 'The bound once it is loosened.',
    },
    'before after change': {
      before: 'Its figure in the earlier run.',
      after: 'Its figure in the run on newer data.',
      change: 'The newer figure less the earlier one.',
    },
    'figure before': {
      figure: 'A headline figure of the run.',
      before: 'Its value in the earlier run.',
      after: 'Its value in the run on newer data.',
    },
    terms: {
      kind: 'The kind of dividend or corporate event.',
      terms: 'Its amount, or its ratio of shares.',
    },
    'column dataset': {
      column: 'A column of the data.',
      value: 'What that column holds for this security.',
    },
    run_id: {
      weight: 'Its weight in the index after that review.',
      run_id: 'The number by which the command line knows the run.',
    },
    'dataset basis': {
      kind: 'The kind of table that the dataset is.',
    },
  },
};
