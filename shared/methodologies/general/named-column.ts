/** For the steps that make a column under a name of the analyst's choosing. */

/** The result's own columns, which no other may stand in for. */
const TAKEN =
  /^(security_id|name|issuer_id|country|sector|currency|reason|selected|float_cap|composite|z_\d+|(\w+_)?weight)$/;

/** What is wrong with a name, for a column that holds "a score" or the like. */
export const nameConflict = (what: string, name: string): string | null =>
  TAKEN.test(name) ? `${what} cannot be called "${name}"` : null;

export const labelFor = (name: string): string =>
  name.replaceAll('_', ' ').replace(/^./, (first) => first.toUpperCase());
