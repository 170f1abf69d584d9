import type { Glossary } from './terms.ts';

export const SPOT_MOVE = 'The index points gained from the move of spot rates.';
export const CARRY = 'The index points gained from the difference between interest rates.';

export const CURRENCY_GLOSSARY: Glossary = {
  anywhere: {
    spot_move: SPOT_MOVE,
    '*_spot_move': SPOT_MOVE,
    carry: CARRY,
    '*_carry': CARRY,
    hedged_equity: 'The level of the equity index with the hedge added.',
    source_level: 'The level in the currency in which the index was calculated.',
    rate_source: 'Which quote gave the exchange rate.',
    source_date: 'The day of the US dollar level that was converted.',
    level: 'The level of the index.',
  },
  beside: {
    carry: {
      return: "The level over the previous row's, less 1.",
      cash: 'The index points gained from interest on cash.',
      total: 'Spot move plus carry.',
    },
    hedged_equity: { equity: 'The level of the equity index in the home currency, without a hedge.' },
    roll_date: {
      roll_date: "The last business day of the month before, on which the month's positions are opened.",
      weight: 'Its weight once the given weights are scaled to 100%.',
      given_weight: 'Its weight as the table of currency weights has it.',
      weights_date: 'The date of the weights that were used.',
      notional_date: "The business day before the roll, on which the month's amounts are fixed.",
      end_date: 'The last business day of the month, on which the positions are closed.',
    },
    hedge_return: {
      equity_return: "The month's return of the equity index in the home currency, without a hedge.",
      hedge_return: "The month's return of the hedge index.",
      hedged_return: "The month's return of the equity index with the hedge added.",
      forward_gain: 'The part of the hedge return that comes from the forwards.',
      cash_interest: 'The part of the hedge return that is interest on cash.',
      hedged_share: 'The share of the equity index that is hedged. A currency that is excluded is not.',
    },
    rate_source: {
      level: 'The level in the new currency.',
      rate: 'Units of the new currency for one unit of the old.',
    },
    'quote method': {
      date: 'The day for which the data has no quote.',
      quote: 'The spot rate, forward rate or deposit rate that is missing.',
      value: 'The value that was used in its place.',
      method: 'How that value was found.',
    },
  },
};
