/** Stands in for fast-check in the mutation run: a property is tried on three cases, and a failure is not shrunk. */
import fc from 'fast-check';

export default {
  ...fc,
  assert: (property, options) => fc.assert(property, { ...options, numRuns: 3, endOnFailure: true }),
};
