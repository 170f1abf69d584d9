/** Holdings under English headers, whoever saved them: a scraper, a script, or a fund that has no file of its own here. */
import { fundVendor } from './fund-vendor.ts';

export const anyFund = fundVendor({
  name: 'Fund holdings',
  recognises: (has) => has('assetClass') || has('quantity', 'marketValue', 'weight'),
  roundsWeights: true,
  isCash: (text) => /^cash\b|^cash&|\bcash$/i.test(text('name')) || /^cash\b/i.test(text('sector')),
});
