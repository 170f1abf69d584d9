/** A day's valuation in words and numbers. */
import { decimal, exact, exactPercent, figure, percent } from '../core/format.ts';
import { Decimal } from '../core/math/decimal.ts';
import type { Working } from '../core/working.ts';
import { type Tenor, TENORS } from '../market/fx-quotes.ts';
import type { DepositValuation } from './deposits.ts';
import type { HedgeValuation } from './hedge.ts';
import { growthOf, type Valuation } from './valuation.ts';

const rate = (value: Decimal): string => figure(value.toNumber(), 9);
const share = (value: Decimal): string => percent(value.toNumber(), 5);
const signed = (value: Decimal): string =>
  value.isNegative() && !value.isZero() ? `(${share(value)})` : share(value);

interface Cash {
  readonly share: number;
  readonly days: number;
  /** Null if it earns nothing. */
  readonly rate: Decimal | null;
}

export function hedgeWorkings(
  valuation: HedgeValuation,
  position: number,
  quote: (tenor: Tenor) => Decimal,
  cash: Cash,
): Working[] {
  const { oddDays, segment, depositRate, discountFactor, legs } = valuation;
  const { mark, contribution } = legs[position]!;
  const cashLine = cash.rate && {
    label: 'Return on cash',
    formula: 'cash × deposit rate at M−1 × day of the month / 360',
    numbers: `${exactPercent(cash.share)} × ${signed(cash.rate)} × ${cash.days} / 360`,
    result: share(valuation.cash),
  };
  const cashLines = cashLine ? [cashLine] : [];
  if (!mark)
    return [
      {
        label: 'Contribution',
        formula: 'nothing, as this currency is not hedged',
        result: share(contribution),
      },
      ...cashLines,
    ];

  const { sale } = mark;
  const [near, far] = [segment.near, segment.far].map((tenor) =>
    TENORS[tenor].toLowerCase().replace(' forward', ''),
  );
  const interpolation =
    oddDays === 0
      ? { formula: "the spot, on the month's last business day" }
      : {
          formula: `${near!} + (${far!} − ${near!}) × ${oddDays > 7 ? '(odd days − 7) / (days in the month − 7)' : 'odd days / 7'}`,
          numbers: `${rate(quote(segment.near))} + (${rate(quote(segment.far))} − ${rate(quote(segment.near))}) × ${segment.days} / ${segment.length}`,
        };
  const factors = [
    ...(cash.share > 0 ? [['(1 − cash)', exactPercent(1 - cash.share)]] : []),
    ...(sale.ratio === 1 ? [] : [['hedge ratio', exact(sale.ratio)]]),
    ['weight', percent(sale.weight.toNumber(), 4)],
    ['spot at M−2', rate(sale.notionalSpot)],
  ];
  return [
    { label: "Odd days, to the month's last business day", result: String(oddDays) },
    { label: 'Odd-days forward', ...interpolation, result: rate(mark.oddDaysForward) },
    {
      label: 'Discount factor',
      formula: '1 / (1 + odd days / 360 × deposit rate)',
      numbers: `1 / (1 + ${oddDays} / 360 × ${signed(depositRate)})`,
      result: rate(discountFactor),
    },
    {
      label: `Notional, in ${sale.currency} per index point`,
      formula: factors.map(([name]) => name).join(' × '),
      numbers: factors.map(([, value]) => value).join(' × '),
      result: rate(sale.notional),
    },
    {
      label: 'Contribution',
      formula: 'notional × (1 / forward at M−1 − 1 / odd-days forward) × discount factor',
      numbers: `${rate(sale.notional)} × (1 / ${rate(sale.rollForward)} − 1 / ${rate(mark.oddDaysForward)}) × ${rate(discountFactor)}`,
      result: share(contribution),
    },
    ...cashLines,
  ];
}

export function depositWorkings(
  { legs, elapsed, term, homeRate }: DepositValuation,
  position: number,
): Working[] {
  const { deposit, spot, contribution } = legs[position]!;
  return [
    { label: 'Days from this roll to the next (D)', result: String(term) },
    {
      label: `Implied ${deposit.currency} rate`,
      formula: '(spot / forward × (1 + deposit rate × D / 360) − 1) × 360 / D, all at M−1',
      numbers: `(${rate(deposit.rollSpot)} / ${rate(deposit.rollForward)} × (1 + ${signed(homeRate)} × ${term} / 360) − 1) × 360 / ${term}`,
      result: share(deposit.impliedRate),
    },
    { label: 'Days since the roll (t)', result: String(elapsed) },
    {
      label: 'Contribution',
      formula: 'weight × (spot / spot at M−1 × (1 + implied rate × t / 360) − 1)',
      numbers: `${percent(deposit.weight.toNumber(), 4)} × (${rate(spot)} / ${rate(deposit.rollSpot)} × (1 + ${signed(deposit.impliedRate)} × ${elapsed} / 360) − 1)`,
      result: share(contribution),
    },
  ];
}

export function levelWorkings(
  valuation: Valuation,
  position: number,
  currency: string,
  rollLevel: Decimal,
): Working[] {
  const { contribution, spotMove, carry } = valuation.legs[position]!;
  const growth = growthOf(valuation);
  const points = (value: Decimal): string => decimal(value.toNumber(), 6);
  return [
    {
      label: 'In index points',
      formula: 'level at M−1 × (spot move + carry)',
      numbers: `${points(rollLevel)} × (${signed(new Decimal(spotMove))} + ${signed(new Decimal(carry))})`,
      result: points(rollLevel.times(contribution)),
    },
    {
      label: 'Level',
      formula: `level at M−1 × (1 + ${currency} + all else)`,
      numbers: `${points(rollLevel)} × (1 + ${signed(contribution)} + ${signed(growth.minus(1).minus(contribution))})`,
      result: points(rollLevel.times(growth)),
    },
  ];
}
