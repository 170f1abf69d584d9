/** What the audits of all kinds of run share. */
import { type Cell, type Column, column, type Table } from '../../../shared/core/table.ts';
import { type ParameterGroup, parametersOf } from '../../../shared/schema/parameters/group.ts';
import type { ReportSheet } from '../../../shared/schema/report.ts';
import { all, at, echo, f, type Formula, input, live } from '../formula.ts';

export interface Audit {
  /** What the formulas cover, in a sentence. */
  readonly covers: string;
  readonly sheets: readonly ReportSheet[];
  /** Columns of the sheets to set against the engine's figures, and the columns that say what each row is. */
  readonly results: Table;
  readonly keys: Table;
}

/** The parameters that formulas read. Each gets its cell when it is first asked for. */
export class LiveParameters {
  private readonly groups: readonly ParameterGroup[];
  private readonly keys: string[] = [];
  private readonly labels: string[] = [];
  private readonly choices: Cell[] = [];
  private readonly values: Cell[] = [];
  private readonly cells = input(column('value', 'Value', 'number', this.values));

  constructor(groups: readonly ParameterGroup[]) {
    this.groups = groups;
  }

  cell(key: string): Formula {
    if (!this.keys.includes(key)) {
      const { spec, value } = this.groups.flatMap(parametersOf).find((each) => each.key === key)!;
      this.keys.push(key);
      this.labels.push(spec.label);
      this.choices.push('choices' in spec ? Object.keys(spec.choices).join(' or ') : null);
      this.values.push(typeof value === 'object' ? value.join(', ') : value);
    }
    return at(this.cells, this.keys.indexOf(key));
  }

  /** None if no formula reads a parameter. */
  sheets(): ReportSheet[] {
    const columns = [
      column('key', 'Key', 'text', this.keys),
      column('parameter', 'Parameter', 'text', this.labels),
      this.cells,
      column('choices', 'May be', 'text', this.choices),
    ];
    const notes = ['The formulas read these cells. Shares are fractions, and a list is separated by commas.'];
    return this.keys.length > 0 ? [{ id: 'live_parameters', title: 'Live parameters', notes, columns }] : [];
  }
}

const AGREEMENT = 1e-9;

/** Each result beside the engine's own figure, and for each the largest gap. */
export function checkSheets({ keys, results }: Audit): [checks: ReportSheet, comparison: ReportSheet] {
  const compared = results.map((result) => {
    const { name, label, values } = result;
    const here = echo(result);
    const engine: Column = {
      name: `${name}_engine`,
      label: `${label}, engine`,
      format: result.format,
      values,
    };
    const gap = live(
      column(`${name}_gap`, 'Gap', 'number', new Array<number>(values.length).fill(0)),
      f`IF(COUNT(${here},${engine})=2,ABS(${here}-${engine})/MAX(1,ABS(${engine})),IF(${here}=${engine},0,1))`,
    );
    return { label, here, engine, gap };
  });
  const each = (value: Cell): Cell[] => compared.map(() => value);
  const largest = live(
    column('gap', 'Largest gap', 'number', each(0)),
    (row) => f`MAX(${all(compared[row]!.gap)})`,
  );
  return [
    {
      id: 'checks',
      title: 'Checks',
      notes: [
        'The formulas against the engine. A gap is relative where the figure is above 1.',
        'Once you change an input, this shows which results it has moved.',
      ],
      columns: [
        column(
          'result',
          'Result',
          'text',
          compared.map(({ label }) => label),
        ),
        largest,
        live(
          column('verdict', 'Verdict', 'text', each('Agrees')),
          f`IF(${largest}<=${AGREEMENT},"Agrees","Differs")`,
        ),
      ],
    },
    {
      id: 'comparison',
      title: 'Against the engine',
      columns: [
        ...keys.map(({ name, label, format, values }) => column(name, label, format, values)),
        ...compared.flatMap(({ here, engine, gap }) => [here, engine, gap]),
      ],
    },
  ];
}
