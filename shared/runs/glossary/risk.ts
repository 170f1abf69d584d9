/** The tables of the risk model and of the step that optimizes. */
import type { Glossary } from './terms.ts';

export const RISK_GLOSSARY: Glossary = {
  anywhere: {
    factor: 'A source of return that many securities share.',
    family: 'Whether the factor is the market, a country, a sector or a style.',
  },
  beside: {
    'source to_beta': {
      source: 'A family of factors, or the risk that is specific to each security.',
    },
    'source contribution': {
      source: 'A family of factors, or what the factors leave unexplained.',
    },
    'factor exposure': {
      exposure: "The weighted mean of its securities' exposures to the factor.",
    },
    'security_id to_beta': {
      weight: 'Its weight in the index.',
      parent_weight: 'Its weight in the parent.',
      volatility: 'The yearly standard deviation that the model predicts for its return.',
      beta: "Its predicted covariance with the parent, over the parent's variance.",
    },
    'to note': {
      date: 'The day on which the review took effect.',
      to: 'The last day for which its weights were held.',
      note: 'Why a figure of this row is missing.',
    },
    'series constituents': {
      series: 'The curve or the point that the row belongs to.',
    },
    'limit cost': {
      limit: 'The limit at which the optimum stands.',
      cost: 'How much the objective would improve if the limit were looser by 0.01.',
    },
    binds: {
      limit: 'What is limited.',
      min: 'The least that it may be.',
      value: 'What it is for the index.',
      max: 'The most that it may be.',
    },
    'model volatility': {
      volatility: "The yearly standard deviation that the model predicts for the index's return.",
      beta: "The index's predicted covariance with the parent, over the parent's variance.",
      model: 'The risk model, and the history from which it was estimated.',
    },
  },
};
