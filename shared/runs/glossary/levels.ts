import { VARIANT_NAMES } from '../../levels/calculation/chain.ts';
import type { Glossary } from './terms.ts';

const IN_USD = 'in US dollars';
const LOCAL = 'without the effect of exchange rates';
const RATE = 'Units of its currency for one US dollar';

export const LEVEL_GLOSSARY: Glossary = {
  anywhere: {
    price_usd: `The level from prices alone, ${IN_USD}.`,
    price_local: `The level from prices alone, ${LOCAL}.`,
    gross_usd: `The level with dividends reinvested before tax, ${IN_USD}.`,
    gross_local: `The level with dividends reinvested before tax, ${LOCAL}.`,
    net_usd: `The level with dividends reinvested after withholding tax, ${IN_USD}.`,
    net_local: `The level with dividends reinvested after withholding tax, ${LOCAL}.`,
    divisor: "The index's market value over its level. It changes so that events do not move the level.",
    divisor_level:
      'The price level worked out as market value over divisor, as a check on the chained level.',
    gross_points: "The day's dividends before tax, in points of the price index.",
    net_points: "The day's dividends after withholding tax, in points of the price index.",
    paf: "Price adjustment factor: it makes the price after a corporate event comparable with the day before's.",
    ex_date: 'The first day on which the security trades without the entitlement.',
    price_index: 'Its price in its own currency, adjusted for every capital change.',
    share_factor: 'The factor by which the event changes its number of shares.',
    interims: 'What the index holds beside it for the day, such as cash or a spun-off security.',
    atvr: 'Annualized traded value ratio: the share of its float cap that trades in a year, from monthly medians.',
    aggregated_atvr: 'The ATVR of all its listings together.',
    domestic_atvr: 'The ATVR with the domestic inclusion factor (DIF) in place of the foreign one.',
    aggregated_domestic_atvr: 'The ATVR on the domestic inclusion factor, of all its listings together.',
    annual_traded_value:
      'The sum over twelve months of its median daily traded value times its trading days.',
    aggregated_traded_value: 'The annual traded value of all its listings together.',
    mtvr: "Its median daily traded value times its trading days, over its float cap at the month's end.",
    largest_impact:
      'The largest difference between a corrected and a published level, as a share of the latter.',
    closing_weight: "Its share of the index's market value at the last close.",
  },
  beside: {
    adjusted_usd: {
      shares: 'Its number of shares at the previous close.',
      price: "This day's closing price, in its own currency.",
      previous_price: "The previous day's closing price, in its own currency.",
      rate: `${RATE} on this day.`,
      previous_rate: `${RATE} on the previous day.`,
      adjusted_usd: 'Shares t−1 × inclusion factor × price t × PAF / rate t.',
      initial_usd: 'Shares t−1 × inclusion factor × price t−1 / rate t−1.',
      adjusted_local: "The adjusted value at the previous day's exchange rate.",
      initial_weight: "Its initial value over the index's.",
      price_return: 'Adjusted value / initial value − 1.',
      ...Object.fromEntries(
        VARIANT_NAMES.map((variant) => [
          `contribution_${variant}`,
          "Level t−1 × initial weight × its return in this variant. The rows add up to the level's change.",
        ]),
      ),
      gross_dividend: 'The dividend reinvested on this day for each index share, before tax.',
      net_dividend: 'The dividend reinvested on this day for each index share, after withholding tax.',
      next_day_weight: "Its weight once this day's changes have been made at the close.",
      index_shares: 'Shares t−1 × inclusion factor.',
      ici_ratio:
        'The change of the internal currency index, which is 1 unless its currency was redenominated.',
      currency: 'The unit of its price, which may be a minor one such as pence.',
    },
    intraday_shares: {
      interim: 'Something that an event hands out, and that the index holds only during this day.',
      intraday_shares: "Its index shares during the day, after the day's events.",
      intraday_unit_shares: 'Intraday index shares / divisor.',
      pre_open_price: "The previous close, adjusted for the day's events.",
      rate: `${RATE}.`,
      points: 'Intraday unit shares × price / rate. The rows add up to the level.',
      closing_shares: 'Its index shares after the changes at the close.',
      closing_unit_shares: "End-of-day index shares / the next day's divisor.",
      unit_shares_change: 'End-of-day unit shares less intraday unit shares.',
      price: "This day's closing price, in its own currency.",
    },
    decimal_level: {
      decimal_level: 'The level worked out again in decimal arithmetic, as a check.',
      difference: 'The level in decimal less the level as stored.',
      variant: 'The variant of the index that is checked.',
      previous_level: 'Its level at the previous close.',
      level: 'Its level as the run saved it.',
    },
    in_yield: {
      date: 'The day on which the index reinvests it.',
      amount: 'The dividend for each share, in the unit of the price.',
      tax_rate: 'The withholding tax that the net index takes from it.',
      gross: 'What the gross index reinvests for each share.',
      net: 'What the net index reinvests for each share.',
      points: 'Its worth before tax, in points of the price index.',
      in_yield: "Whether it counts in the index's dividend yield.",
      kind: 'The kind of distribution, which decides how it is reinvested.',
      currency: 'The unit of its price, which may be a minor one such as pence.',
      treatment: 'Anything unusual in how the index treated it.',
    },
    divisor_level: { market_value: "The market value of the index's shares at the close." },
    aggregated_atvr: { months: 'How many of the last twelve months have data.' },
    share_factor: {
      date: 'The day on which the index applies the event.',
      kind: 'The kind of corporate event.',
      price: 'Its closing price on that day, from which the adjustment factor is worked out.',
      other_id: 'The other security of the event, such as the one that is spun off.',
    },
    check: {
      check: 'The test of the data that found something.',
      subject: 'The security or the currency in which it was found.',
      detail: 'What was found.',
    },
    own_final: {
      dividends: 'Whether the dividends are taken before or after withholding tax.',
      preliminary: "The day's dividends in points of the price index, at the previous day's exchange rates.",
      final: "The day's dividends in points of the price index, at this day's exchange rates.",
      own_preliminary: 'The preliminary points, scaled to the level of the gross or the net index.',
      own_final: 'The final points, scaled to the level of the gross or the net index.',
    },
    in_index: {
      price: 'Its closing price, in its own currency.',
      shares: 'Its number of shares at the previous close.',
      in_index: 'Whether the index holds it on this day.',
    },
    'key rate': {
      key: 'The code by which a rate of your own replaces this one.',
      country: 'The country in which the paying company is incorporated.',
      rate: 'The withholding tax that the net index takes from a dividend.',
      from: 'The day from which the rate applies. If it is empty, the rate always has.',
      source: "Whether the rate is the book's or your own.",
    },
  },
};
