import { z } from 'zod';
import { decimal, operand } from '../../core/format.ts';
import { range, rowsWhere } from '../../core/math/groups.ts';
import { type Moments, zScores } from '../../core/math/statistics.ts';
import { type Column, column, numberColumn } from '../../core/table.ts';
import type { Working } from '../../core/working.ts';
import { keyedColumn } from '../../review/columns.ts';
import { defineStep, type SecurityView, type StepContext } from '../../review/step.ts';
import { inputColumn } from '../../review/universe.ts';
import { momentsIn, momentsTable, zScoreGroup, zWorking } from '../../review/zscore.ts';
import { booleanParameter, listParameter } from '../../schema/parameters/parameter.ts';
import { zScoreOf } from './columns.ts';
import { VALUE_DESCRIPTORS, type ValueDescriptor } from './descriptors.ts';

const parameters = z.object({
  earnings_unused_in: listParameter('sectors', {
    label: 'Sectors without earnings yield',
    default: ['Real Estate'],
    help: 'The value score of a security in these sectors does not use earnings yield.',
  }),
  book_unused_in: listParameter('sectors', {
    label: 'Sectors without book yield',
    default: ['Real Estate'],
    help: 'The value score of a security in these sectors does not use book yield.',
  }),
  cash_flow_unused_in: listParameter('sectors', {
    label: 'Sectors without cash flow yield',
    default: ['Financials'],
    help: 'The value score of a security in these sectors does not use cash flow yield.',
  }),
  substitute: booleanParameter({
    label: 'Fall back on trailing P/E and P/CE',
    default: true,
    help: 'Whether trailing P/E stands in for a missing forward P/E, and P/CE for a missing EV/CFO.',
  }),
  keep_negative: booleanParameter({
    label: 'Keep negative ratios',
    default: true,
    reading: true,
    help: 'Whether a negative ratio gives a negative yield, or counts as missing.',
  }),
  omit_unused_sectors: booleanParameter({
    label: 'Leave those sectors out of μ and σ',
    default: true,
    reading: true,
    help: 'Whether the sectors that do not use a yield are left out of its mean and deviation.',
  }),
});

type Parameters = z.output<typeof parameters>;

interface DescriptorRecord {
  readonly unusedIn: readonly string[];
  readonly moments: Moments | null;
}

export type ValueZDetail = Readonly<Record<ValueDescriptor['key'], DescriptorRecord>>;

/** Each security's yield from the first of the ratios that it has, with that ratio's label. */
function invert(
  ratios: readonly Column[],
  labels: readonly string[],
  keepsNegative: boolean,
): { yields: Float64Array; sources: (string | null)[] } {
  const { length } = ratios[0]!.values;
  const yields = new Float64Array(length).fill(NaN);
  const sources = new Array<string | null>(length).fill(null);
  ratios.forEach(({ values }, i) => {
    for (let row = 0; row < length; row++) {
      const value = values[row];
      if (typeof value !== 'number' || sources[row] !== null) continue;
      if (value === 0 || (value < 0 && !keepsNegative)) continue;
      yields[row] = 1 / value;
      sources[row] = labels[i]!;
    }
  });
  return { yields, sources };
}

function standardize(
  context: StepContext,
  descriptor: ValueDescriptor,
  settings: Parameters,
): { columns: Column[]; record: DescriptorRecord } {
  const { universe } = context;
  const { key, label, ratio, substitute } = descriptor;
  const inputs = [ratio, ...(substitute && settings.substitute ? [substitute] : [])].map((input) =>
    inputColumn(universe, input.name),
  );

  const { yields, sources } = invert(inputs, [ratio.label, substitute?.label ?? ''], settings.keep_negative);
  const unusedIn = settings[`${key}_unused_in`];
  const isUsed = new Array<boolean>(universe.size).fill(true);
  for (const sector of unusedIn) universe.rowsBySector.get(sector)?.forEach((row) => (isUsed[row] = false));
  const used = rowsWhere(isUsed);
  const moments = momentsIn(context, yields, settings.omit_unused_sectors ? used : range(universe.size));
  const scores = zScores(yields, used, moments);
  return {
    columns: [
      ...inputs,
      ...(substitute ? [column(`${key}_source`, `${label} from`, 'text', sources)] : []),
      numberColumn(`${key}_yield`, label, 'percent', yields),
      keyedColumn(zScoreOf(descriptor), scores),
    ],
    record: { unusedIn, moments },
  };
}

function workingsFor(
  security: SecurityView,
  descriptor: ValueDescriptor,
  record: DescriptorRecord,
): Working[] {
  const { key, label, ratio, substitute } = descriptor;
  if (record.unusedIn.includes(security.sector)) return [{ label, result: `not used in ${security.sector}` }];
  const value = security.number(`${key}_yield`);
  if (Number.isNaN(value) || !record.moments) return [{ label, result: 'missing' }];

  const source = substitute && security.text(`${key}_source`) === substitute.label ? substitute : ratio;
  return [
    {
      label: source === ratio ? label : `${label}, for want of ${ratio.label}`,
      formula: `1 / ${source.label}`,
      numbers: `1 / ${operand(security.number(source.name))}`,
      result: decimal(value, 5),
    },
    zWorking(`${label} z`, value, record.moments, security.number(`${key}_z`)),
  ];
}

export const valueZStep = defineStep({
  type: 'value_z',
  decides: VALUE_DESCRIPTORS.map((each) => zScoreOf(each).name),
  parameters,
  sharedGroups: [zScoreGroup],

  describe: ({ substitute }) => ({
    title: 'Value z-scores',
    section: '2.2.1, Appendix II',
    rule:
      'Forward P/E, P/B and EV/CFO are each inverted into a yield and standardized across the parent. A ratio of 0 counts as missing.' +
      (substitute ? ' Trailing P/E stands in for a missing forward P/E, and P/CE for a missing EV/CFO.' : ''),
    formulas: ['yield = 1 / ratio', 'z = (yield − μ) / σ'],
  }),

  run(context, settings) {
    const results = VALUE_DESCRIPTORS.map((each) => ({ ...each, ...standardize(context, each, settings) }));
    const statistics = results.map(({ label, record }) => [label, record.moments] as const);
    return {
      columns: results.flatMap(({ columns }) => columns),
      tables: [{ title: 'Statistics', columns: momentsTable('Variable', statistics) }],
      charts: results.map(({ key, label }) => ({
        type: 'by-sector',
        title: `${label} z by sector`,
        column: `${key}_z`,
      })),
      detail: Object.fromEntries(results.map(({ key, record }) => [key, record])) as ValueZDetail,
    };
  },

  explain: (security, detail) => ({
    workings: VALUE_DESCRIPTORS.flatMap((each) => workingsFor(security, each, detail[each.key])),
  }),
});
