/** A portfolio's predicted risk, and where it comes from. */
import { dot } from '../../core/math/matrices.ts';
import { activeWeights, covarianceWith, type RiskModel, volatilityOf } from './model.ts';

/** A volatility with its parts. Each set of contributions adds up to it (Euler's rule). */
interface Decomposition {
  readonly total: number;
  readonly bySecurity: Float64Array;
  /** By factor. With `specific`, the contributions add up to the total. */
  readonly exposures: Float64Array;
  readonly byFactor: Float64Array;
  readonly specific: number;
}

export interface PredictedRisk {
  readonly volatility: Decomposition;
  readonly trackingError: Decomposition;
  readonly parentVolatility: number;
  /** To the parent. */
  readonly beta: number;
  readonly securityBetas: Float64Array;
  /** By factor, its part of the beta. What is left is specific. */
  readonly betaByFactor: Float64Array;
}

const exposuresOf = ({ factors }: RiskModel, weights: Float64Array): Float64Array =>
  Float64Array.from(factors, ({ exposures }) => dot(exposures, weights));

function decompose(model: RiskModel, weights: Float64Array): Decomposition {
  const total = volatilityOf(model, weights);
  const share = (variance: number): number => (total > 0 ? variance / total : 0);
  const exposures = exposuresOf(model, weights);
  return {
    total,
    bySecurity: covarianceWith(model, weights).map((covariance, i) => share(weights[i]! * covariance)),
    exposures,
    byFactor: exposures.map((exposure, k) => share(exposure * dot(model.factorCovariance[k]!, exposures))),
    specific: share(
      dot(
        model.specific,
        weights.map((weight) => weight ** 2),
      ),
    ),
  };
}

export function predictRisk(model: RiskModel, weights: Float64Array, parent: Float64Array): PredictedRisk {
  const parentVolatility = volatilityOf(model, parent);
  const securityBetas = covarianceWith(model, parent).map((covariance) => covariance / parentVolatility ** 2);
  const volatility = decompose(model, weights);
  const parentExposures = exposuresOf(model, parent);
  return {
    volatility,
    trackingError: decompose(model, activeWeights(weights, parent)),
    parentVolatility,
    beta: dot(weights, securityBetas),
    securityBetas,
    betaByFactor: volatility.exposures.map(
      (exposure, k) => (exposure * dot(model.factorCovariance[k]!, parentExposures)) / parentVolatility ** 2,
    ),
  };
}

/** Each security's own volatility. */
export function securityVolatilities({ specific, loadings }: RiskModel): Float64Array {
  const variances = specific.slice();
  for (const loading of loadings) loading.forEach((value, i) => (variances[i]! += value * value));
  return variances.map(Math.sqrt);
}
