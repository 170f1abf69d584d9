/** The columns that Frontier Markets 100's steps hand to each other, and to the next review. */
import { columnKey } from '../../review/columns.ts';

export const SIZE_MULTIPLE = columnKey(
  'size_multiple',
  'Multiple of the minimum',
  'multiple',
  'Its float cap over the size minimum.',
);
export const CAPPING_FACTOR = columnKey(
  'capping_factor',
  'Capping factor',
  'ratio',
  "The factor on its country's float cap, which holds until the next full review.",
);
export const INDEX_FACTOR = columnKey(
  'index_factor',
  'Index value / float cap',
  'ratio',
  'The factor on its own float cap during a transition.',
);
