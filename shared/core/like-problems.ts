/** Problems that differ only in their row and values are told once, with a count. */
import type { Problem } from './errors.ts';
import { count, listOf } from './format.ts';
import { groupBy } from './math/groups.ts';

/** So few are clearer one by one. */
const MOST_TOLD_APART = 3;

const QUOTED = /"[^"]*"/g;

/** The cause without what is particular to one row: users' text, a note in brackets, and figures. */
const patternOf = ({ cause, column, option }: Problem): string =>
  [
    column,
    option,
    cause
      .replace(QUOTED, '""')
      .replace(/ \([^)]*\)/g, '')
      .replace(/\d[\d,.-]*/g, '0'),
  ].join('\n');

function together([first, ...rest]: readonly Problem[]): Problem {
  const files = new Set([first!, ...rest].map(({ file }) => file)).size;
  const own = first!.cause.match(QUOTED)?.[0];
  const values = [...new Set(rest.flatMap(({ cause }) => cause.match(QUOTED)?.[0] ?? []))].filter(
    (each) => each !== own,
  );
  const rows = files === 1 ? rest.flatMap(({ row }) => (row === undefined ? [] : String(row))) : [];
  const others =
    values.length > 0 ? `, with ${listOf(values, 8)}` : rows.length > 0 ? `: also ${listOf(rows, 5)}` : '';
  const howMany = count(rest.length + 1, first!.row === undefined ? 'time' : 'row');
  const where = files > 1 ? ` in ${count(files, 'file')}` : '';
  return { ...first!, cause: `${first!.cause} This holds for ${howMany}${where} in all${others}.` };
}

/** In the order in which each first occurs. */
export function groupLikeProblems(problems: readonly Problem[]): Problem[] {
  return [...groupBy(problems, patternOf).values()].flatMap((like) =>
    like.length > MOST_TOLD_APART ? together(like) : like,
  );
}
