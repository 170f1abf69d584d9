import { compareText } from '../../../shared/core/math/compare.ts';
import { range } from '../../../shared/core/math/groups.ts';
import {
  type Column,
  column,
  findColumn,
  getColumn,
  type Table,
  textsOf,
} from '../../../shared/core/table.ts';
import { parameterGroups } from '../../../shared/methodologies/configure.ts';
import { withIdentity } from '../../../shared/review/report.ts';
import type { Review, StepTrace } from '../../../shared/review/trace.ts';
import type { ReportSheet } from '../../../shared/schema/report.ts';
import { all, echo, f, input, live, type LiveColumn } from '../formula.ts';
import { type Audit, LiveParameters } from './audit.ts';
import { countryCap, rescaling, scoreTilt, weighting } from './general-steps.ts';
import { ownScore } from './own-score.ts';
import { qualityScore, qualityZ, valueScore, valueZ, winsorize } from './score-steps.ts';
import { hasSameValues, type LiveStep, type StepCells, type StepFormulas } from './step.ts';
import { countrySelection, coverageScores, tilt, turnoverThreshold } from './weight-steps.ts';

/** By type of step. Any other comes as values, with its tables. */
const FORMULAS: Readonly<Record<string, StepFormulas>> = {
  parent: ({ parent }) => ({ columns: [parent.cap, parent.weight, parent.order] }),
  value_z: valueZ,
  value_score: valueScore,
  winsorize,
  quality_z: qualityZ,
  quality_score: qualityScore,
  country_selection: countrySelection,
  coverage_scores: coverageScores,
  tilt,
  turnover_threshold: turnoverThreshold,
  score: ownScore,
  score_tilt: scoreTilt,
  weight: weighting,
  screen: rescaling,
  exclusions: rescaling,
  select: rescaling,
  country_cap: countryCap,
};

function parentColumns({ securities }: Review, { columns }: StepTrace): StepCells['parent'] {
  const ids = textsOf(getColumn(securities, 'security_id'));
  const order = new Array<number>(ids.length);
  range(ids.length)
    .sort((a, b) => compareText(ids[a]!, ids[b]!))
    .forEach((row, place) => (order[row] = place + 1));
  const cap = input(getColumn(columns, 'float_cap'));
  return {
    country: input(getColumn(securities, 'country')),
    sector: input(getColumn(securities, 'sector')),
    cap,
    weight: live(getColumn(columns, 'parent_weight'), f`${cap}/SUM(${all(cap)})`),
    order: column('order', 'Place by identifier, for ties', 'integer', order),
  };
}

/** Formulas know a column by its identity, and a trace may hold one column in several steps. */
const copied = (table: Table): Table => table.map((each) => ({ ...each }));

const asValues = ({ columns, tables }: StepTrace): LiveStep => ({
  columns: copied(columns),
  note: 'These are the values that the engine found. A change on an earlier sheet does not move them.',
  tables: tables.map((table) => ({ ...table, columns: copied(table.columns) })),
});

export function reviewAudit(review: Review): Audit {
  const { methodology, steps } = review;
  const parameters = new LiveParameters(parameterGroups(methodology));
  const parent = steps[0]?.type === 'parent' ? parentColumns(review, steps[0]) : null;
  const latest = new Map<string, LiveColumn>();
  const shown: LiveColumn[] = [];
  const identity = withIdentity(review, []);

  const sheets = steps.flatMap((trace, i): ReportSheet[] => {
    const title = `${i + 1} ${trace.title}`;
    const rule = [trace.section ? `Section ${trace.section}. ${trace.rule}` : trace.rule, ...trace.formulas];
    if (trace.skipped)
      return [{ id: trace.id, title, notes: [...rule, `Not applied. ${trace.skipped}`], columns: [] }];

    const formulas =
      parent &&
      (i === 0 || trace.type !== 'parent') &&
      FORMULAS[trace.type]?.({
        trace,
        methodology,
        settings: methodology.steps[i]!.parameters ?? {},
        shown,
        parent,
        isImported: (name) => findColumn(review.imported ?? [], name) !== undefined,
        own: (name) => getColumn(trace.columns, name),
        earlier: (name) => latest.get(name),
        parameter: (name) => parameters.cell(name.includes('.') ? name : `${trace.id}.${name}`),
      });
    const { columns, tables = [], note } = formulas || asValues(trace);
    shown.push(...columns);
    for (const each of columns) {
      // A step that only shows an earlier column again must not cut the chain. One that selects has the last word.
      const selects = !('formula' in each) && each.name === 'selected';
      if (selects || !hasSameValues(each, latest.get(each.name))) latest.set(each.name, each);
    }

    const describe = (each: Column): Column => {
      const source = formulas && (each.name === 'country' || each.name === 'sector') && parent[each.name];
      return source ? (i === 0 ? source : echo(source)) : each;
    };
    return [
      {
        id: trace.id,
        title,
        notes: note ? [...rule, note] : rule,
        columns: [...identity.map(describe), ...columns],
      },
      ...tables.map((table) => ({
        id: `${trace.id}.${table.title}`,
        title: `${i + 1} ${table.title}`,
        notes: [`From step ${i + 1}, ${trace.title}.`],
        columns: table.columns,
      })),
    ];
  });

  const results = [...latest.values()].filter(
    ({ name, formula }) => formula && findColumn(review.result, name),
  );
  return {
    covers:
      'Each step that has a closed form. The others, such as buffers and capping, are values with their log, and a change does not pass through them.',
    sheets: [
      { id: 'result', title: 'Result, as values', columns: [...identity, ...review.result] },
      ...parameters.sheets(),
      ...sheets,
    ],
    keys: identity.slice(0, 1),
    results: [
      ...results,
      ...shown.filter(({ name, formula }) => formula && name === 'weight_after').slice(-1),
    ],
  };
}
