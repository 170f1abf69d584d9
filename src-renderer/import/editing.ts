import type { Mapping } from '../../shared/schema/tables/mapping.ts';

/** The props of every part that edits the mapping. */
export interface Editing {
  readonly mapping: Mapping;
  readonly onChange: (mapping: Mapping) => void;
}
