import { Decimal as Base } from 'decimal.js';

/** Twenty digits: three more than a double can show, so that twenty years of daily chaining loses none of those. */
export const Decimal = Base.clone({ precision: 20, rounding: Base.ROUND_HALF_EVEN });

export type Decimal = Base;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);
