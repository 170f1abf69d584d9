/** Input past these is refused before it is parsed. The manual states them. */
export const LIMITS = {
  fileBytes: 200e6,
  unpackedWorkbookBytes: 400e6,
  rows: 2_000_000,
  columns: 1000,
  /** Prices in a text file are streamed, so far more of them fit. */
  priceFileBytes: 4000e6,
  priceRows: 100_000_000,
} as const;
