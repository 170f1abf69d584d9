/** Lists the mutants of some files, and draws a seeded simple random sample of them. */
import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { Instrumenter } from '@stryker-mutator/instrumenter';

/** Most mutants of these kinds change a message, a label or the description of a column. */
export const EXCLUDED_MUTATIONS = ['StringLiteral', 'Regex', 'ObjectLiteral', 'ArrayDeclaration'];

const LISTED = 'It is only being listed.';
const silent = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };

const PROJECT = resolve(import.meta.dirname, '../..');

export const pathOf = (mutant) => relative(PROJECT, mutant.fileName).replaceAll('\\', '/');

/** The mutant's place, as Stryker's `mutate` option takes it. The range also holds any mutant nested in this one. */
export function rangeOf(mutant) {
  const { start, end } = mutant.location;
  return `${pathOf(mutant)}:${start.line + 1}:${start.column}-${end.line + 1}:${end.column}`;
}

/** Identifies a mutant. Stryker counts lines and columns from 0, except in its reports, where `origin` is 1. */
export function keyOf(mutant, origin = 0) {
  const { start, end } = mutant.location;
  const place = [start.line, start.column, end.line, end.column].map((count) => count - origin);
  return [pathOf(mutant), ...place, mutant.replacement].join(':');
}

const isBefore = (a, b) => (a.line - b.line || a.column - b.column) <= 0;

/** The mutants of one file, less those inside template literals, which are messages. */
async function mutantsOf(name) {
  const messages = [];
  // Stryker still lists a mutant that is ignored, and saves the long work of writing it into the code.
  function shouldIgnore(program) {
    program.traverse({ TemplateLiteral: ({ node }) => void messages.push(node.loc) });
    return LISTED;
  }
  const file = { name, content: readFileSync(name, 'utf8'), mutate: true };
  const options = { plugins: null, excludedMutations: EXCLUDED_MUTATIONS, ignorers: [{ shouldIgnore }] };
  const { mutants } = await new Instrumenter(silent).instrument([file], options);
  const isInMessage = ({ location }) => {
    // Babel counts lines from 1.
    const [from, to] = [location.start, location.end].map(({ line, column }) => ({ line: line + 1, column }));
    return messages.some(({ start, end }) => isBefore(start, from) && isBefore(to, end));
  };
  return mutants.filter((mutant) => mutant.statusReason === LISTED && !isInMessage(mutant));
}

export async function drawMutants(patterns, size, seed) {
  const mutants = (await Promise.all(globSync(patterns).map(mutantsOf))).flat();
  const lotOf = (mutant) =>
    createHash('sha256')
      .update([seed, keyOf(mutant)].join())
      .digest()
      .readUInt32BE();
  const shuffled = mutants.map((mutant) => ({ mutant, lot: lotOf(mutant) })).sort((a, b) => a.lot - b.lot);
  return { drawn: shuffled.slice(0, size).map(({ mutant }) => mutant), population: mutants.length };
}
