/** The export of Status Invest's screener of Brazilian shares. It has no sectors. */
import { hasColumns } from '../grid/header.ts';
import type { Columns } from '../layouts/layout.ts';
import type { Vendor } from './vendor.ts';

const RATIOS: Columns = { pe: { source: 'P/L' }, pb: { source: 'P/VP' }, roe: { unit: 'percent' } };

const UNIVERSE: Columns = {
  country: { constant: 'BR' },
  sector: { constant: 'Unclassified' },
  float_cap: { source: 'VALOR DE MERCADO' },
};

export const statusInvest: Vendor = {
  name: 'Status Invest export',
  kindsOf: (grid) => (hasColumns(grid, 'TICKER', 'PRECO', 'P/L', 'P/VP') ? ['fundamentals', 'universe'] : []),
  read: (_, { kind }) => ({
    columns: { ...RATIOS, ...(kind === 'universe' && UNIVERSE) },
    assumed: { decimal: 'comma' },
  }),
};
