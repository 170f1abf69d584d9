/** The one function that pairs the securities of two tables. A wrong match is worse than none. */
import { groupBy, range } from '../../core/math/groups.ts';
import { statusOf } from './basis.ts';
import { CODE_KINDS } from './codes.ts';
import type { Ruling } from './decision.ts';
import { type Evidence, placeOf, type Setting, weighName, weighTicker } from './evidence.ts';
import type { Identity } from './identity.ts';
import { compareNames } from './name.ts';
import { type Candidate, type Finding, Pairing } from './pairing.ts';
import { Rulings } from './rulings.ts';

export interface Matches {
  readonly left: readonly Identity[];
  readonly right: readonly Identity[];
  /** By row of the left table; undefined where nothing in the right one resembles it. */
  readonly findings: readonly (Finding | undefined)[];
}

/** A key that so many pairs share tells none of them apart, and weighing them all would take too long. */
const MOST_PAIRS_A_KEY = 10_000;

/** Names are compared in full if they agree on so many letters. */
const NAME_PREFIX = 10;

function settingOf(left: readonly Identity[], right: readonly Identity[]): Setting {
  const ids = new Set(right.map(({ id }) => id));
  const shared = left.filter(({ id }) => ids.has(id)).length;
  const [fewer, more] = [Math.min(left.length, right.length), Math.max(left.length, right.length)];
  const isSameList = shared >= 0.95 * fewer && shared >= 0.5 * more;
  return {
    isSameList,
    presumedPlace: isSameList ? '' : presumePlace(left, right) || presumePlace(right, left),
  };
}

/** A list of American tickers seldom says that they are American, but nine in ten of its sure matches do. */
function presumePlace(placeless: readonly Identity[], located: readonly Identity[]): string {
  if (placeless.some(placeOf)) return '';
  const byTicker = groupBy(located, ({ ticker }) => ticker.symbol);
  const places = placeless.flatMap(({ ticker, name }) => {
    const [only, rival] = byTicker.get(ticker.symbol) ?? [];
    const isSure = only && !rival && (!name || !only.name || compareNames(name, only.name) === 'same');
    return isSure ? [placeOf(only)] : [];
  });
  const common = [...groupBy(places, String)].find(
    ([, same]) => same.length >= Math.max(5, 0.9 * places.length),
  );
  return common?.[0] ?? '';
}

/**
 * Pairs on the analyst's decisions, then on codes, then on tickers that the names bear out, then on names, and last on
 * tickers under another name. The last come last because a company that is found under a new ticker has left its old
 * one to somebody else.
 */
export function matchSecurities(
  left: readonly Identity[],
  right: readonly Identity[],
  decisions: readonly Ruling[] = [],
): Matches {
  const pairing = new Pairing();
  const rulings = new Rulings(left, right, decisions);
  const setting = settingOf(left, right);

  /** The free securities that share a key, weighed. */
  function candidates(
    keyOf: (identity: Identity) => string,
    weigh: (a: Identity, b: Identity) => Evidence | null,
  ): Candidate[] {
    const lefts = range(left.length).filter((row) => keyOf(left[row]!) && pairing.isLeftFree(row));
    if (lefts.length === 0) return [];
    const rights = range(right.length).filter((row) => pairing.isRightFree(row));
    const rightsByKey = groupBy(rights, (row) => keyOf(right[row]!));
    const found: Candidate[] = [];
    for (const [key, these] of groupBy(lefts, (row) => keyOf(left[row]!))) {
      const those = rightsByKey.get(key) ?? [];
      if (these.length * those.length > MOST_PAIRS_A_KEY) continue;
      for (const l of these)
        for (const r of those) {
          const evidence = rulings.forbids(l, r) ? null : weigh(left[l]!, right[r]!);
          if (evidence) found.push({ left: l, right: r, basis: evidence.basis, strength: evidence.strength });
        }
    }
    return found;
  }

  pairing.settle(rulings.accepted);
  const byTicker = (a: Identity, b: Identity): Evidence => weighTicker(a, b, setting);
  for (const basis of CODE_KINDS) {
    // Two listings can share a code, and then their tickers and markets decide.
    const weigh = (a: Identity, b: Identity): Evidence => ({
      basis,
      strength: byTicker(a, b).strength + Number(a.ticker.symbol === b.ticker.symbol),
    });
    pairing.settle(candidates(({ codes }) => codes[basis], weigh));
  }

  const tickers = [
    ...candidates(({ ticker }) => ticker.symbol, byTicker),
    ...candidates(
      ({ id }) => id,
      (a, b) => (a.ticker.symbol && a.ticker.symbol === b.ticker.symbol ? null : byTicker(a, b)),
    ),
  ];
  const isRenamed = ({ basis }: Candidate): boolean => basis === 'ticker_sector';
  pairing.settle(tickers.filter((each) => !isRenamed(each)));
  pairing.settle(candidates(({ name }) => name?.letters ?? '', weighName));
  pairing.settle(
    candidates(
      ({ name }) => name?.letters.slice(0, NAME_PREFIX) ?? '',
      (a, b) => (a.name!.letters === b.name!.letters ? null : weighName(a, b)),
    ),
  );
  pairing.settle(tickers.filter(isRenamed));

  const findings = pairing.findings(left.length).map((finding, row) => finding ?? rulings.rejection(row));
  return { left, right, findings };
}

/** The left and right securities of each pair that is used. */
export function matchedPairs({ left, right, findings }: Matches): [Identity, Identity][] {
  return findings.flatMap((finding, row): [Identity, Identity][] =>
    finding && statusOf(finding.basis) === 'matched' ? [[left[row]!, right[finding.right]!]] : [],
  );
}
