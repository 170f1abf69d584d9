import { z } from 'zod';
import { choiceParameter, countParameter, presented } from '../../schema/parameters/parameter.ts';

export const RISK_MODELS = { factor: 'Factor model', 'ledoit-wolf': 'Ledoit-Wolf' } as const;

export const riskParameters = z.object({
  model: choiceParameter({
    label: 'Risk model',
    choices: RISK_MODELS,
    default: 'factor',
    help: 'The factor model explains weekly returns by market, country, sector and style. Ledoit-Wolf shrinks the covariance of daily returns.',
  }),
  days: presented(countParameter('Daily returns', 522, 60, 2610), {
    help: "How many daily returns, ending on the review's date, the risk model is estimated from. A year has 261.",
  }),
});

export type RiskSettings = z.output<typeof riskParameters>;
