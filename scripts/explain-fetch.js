// Loaded before Electron's installer, which prints only "fetch failed" and leaves out the cause that Node attaches.
const plainFetch = fetch;

/**
 * @param {unknown} error
 * @returns {string} the message of the innermost cause
 */
function rootCause(error) {
  if (error instanceof AggregateError) return rootCause(error.errors[0]);
  if (!(error instanceof Error)) return String(error);
  return error.cause ? rootCause(error.cause) : error.message;
}

/** @type {typeof fetch} */
const explainedFetch = (...args) =>
  plainFetch(...args).catch((/** @type {unknown} */ error) => {
    throw new Error(rootCause(error), { cause: error });
  });

Object.assign(globalThis, { fetch: explainedFetch });
