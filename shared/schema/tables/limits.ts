/** Input past these is refused before it is parsed. The manual states them. */
export const LIMITS = {
  fileBytes: 200e6,
  unpackedWorkbookBytes: 400e6,
  rows: 2_000_000,
  /** As many as a sheet has, so that a file can have a column per security. */
  columns: 16_384,
  /** In a file with a column per series, other than prices. */
  figures: 5_000_000,
  /** In one import. */
  files: 20_000,
  /** Prices in a text file are streamed, long or wide, so far more of them fit. */
  priceFileBytes: 4000e6,
  priceRows: 100_000_000,
} as const;
