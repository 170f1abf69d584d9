/** The file in which a script says which securities are the same. */
import { InputError } from '../../shared/core/errors.ts';
import type { Ruling } from '../../shared/market/matching/decision.ts';
import { required, spec, type TableSpec } from '../../shared/schema/tables/column-spec.ts';
import { logged } from '../import/log.ts';
import { readGrid } from '../import/read-grid.ts';
import { looseKey, readBytes, type SourceFile } from '../import/source.ts';

const CROSSWALK: TableSpec = {
  label: 'Crosswalk',
  description: 'Pairs of identifiers that name one security.',
  key: [],
  mayBeEmpty: true,
  columns: [
    required(spec('security_id', 'Security', 'text', 'text')),
    required(spec('matched_id', 'Matched with', 'text', 'text')),
  ],
};

/** The output of `match` serves once it is edited. A row of it that found nothing, and was left so, decides nothing. */
const NOT_MATCHED = ['doubtful', 'missing'];

/** An empty `matched_id` says that the security has no partner. */
export async function readCrosswalk(file: SourceFile): Promise<Ruling[]> {
  const { grid } = await logged(file, async (log) => ({
    grid: await readGrid(readBytes(file.path), CROSSWALK, {}, log),
  }));
  const indexOf = (name: string): number =>
    grid.headers.findIndex((each) => looseKey(each) === looseKey(name));
  const lacking = CROSSWALK.columns.find(({ name }) => indexOf(name) < 0);
  if (lacking)
    throw new InputError([
      {
        file: file.name,
        column: lacking.name,
        cause: 'A crosswalk needs the columns security_id and matched_id.',
      },
    ]);

  const indexes = ['security_id', 'matched_id', 'status'].map(indexOf);
  const partners = new Map<string, string>();
  return grid.rows.flatMap(({ cells, number }) => {
    const [id = '', otherId = '', status = ''] = indexes.map((index) => String(cells[index] ?? '').trim());
    const refuse = (column: string, cause: string): never => {
      throw new InputError([{ file: file.name, row: number, column, cause }]);
    };
    if (id === '') refuse('security_id', 'The security is missing.');
    if (otherId === '' && NOT_MATCHED.includes(status)) return [];
    if (otherId !== '' && (partners.get(otherId) ?? id) !== id)
      refuse('matched_id', `"${otherId}" is already matched with "${partners.get(otherId)!}".`);
    partners.set(otherId, id);
    return [{ id, otherId, isAccepted: otherId !== '' }];
  });
}
