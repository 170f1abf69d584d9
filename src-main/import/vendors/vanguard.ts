/** The holdings from Vanguard's European and American sites. They give no currency, and no class for cash. */
import { filledCells } from '../grid/header.ts';
import { fundVendor } from './fund-vendor.ts';

const WEIGHTS = ['% of market value', '% of funds', '% of fund', '% der Assets', '% del valore di mercato'];

export const vanguard = fundVendor({
  name: 'Vanguard holdings',
  headers: {
    name: ['Holding name', 'Holdings', 'Wertpapiere', 'Nome delle partecipazioni'],
    sector: ['Sector', 'Sektor', 'Settore', 'Sub-industry'],
    country: ['Country', 'Region', 'Regione'],
    quantity: ['Anteile', 'Azioni'],
    marketValue: ['Marktwert', 'Valore di mercato'],
    weight: WEIGHTS,
  },
  recognises: (has, names) => has('marketValue') && names(...WEIGHTS),
  // The American file goes on with its bonds and its cash, each under a header of its own.
  startsOtherTable: (row) =>
    filledCells(row) < 3 && row.some((cell) => /^(fixed income|short-term reserves)$/i.test(String(cell))),
  isCash: (text) => /market liquidity fund|cmt market liquidity|^us dollar$/i.test(text('name')),
});
