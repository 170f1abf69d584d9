export const priceSeries = `
  -- A version of prices keeps a summary as its content, and each security's rows here as one blob.
  CREATE TABLE price_series (
    version_id   INTEGER NOT NULL REFERENCES dataset_version ON DELETE CASCADE,
    security_id  TEXT NOT NULL,
    columns      TEXT NOT NULL,    -- the names of the columns of doubles, with commas between them
    checksum     INTEGER NOT NULL, -- CRC-32 of the content
    content      BLOB NOT NULL,    -- each column of doubles in turn, then the days as 32-bit integers; little-endian
    UNIQUE (version_id, security_id)
  ) STRICT;
`;
