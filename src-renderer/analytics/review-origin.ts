import { createContext } from 'react';
import type { Run } from '../../shared/runs/run.ts';

/** The saved run that the review on screen is, or is part of. A scenario that is not yet saved has none. */
export const ReviewOrigin = createContext<Run<'review' | 'backtest'> | null>(null);
