/** Recorded with every run. Raise it with any change that can alter a calculated number; a test holds it to a digest of reference results. */
export const ENGINE_VERSION = '2';

export const DISCLAIMER = 'Index Workbench is not affiliated with MSCI. Its results are not official.';
