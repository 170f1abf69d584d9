export const savedMappings = `
  CREATE TABLE saved_mapping (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    kind       TEXT NOT NULL,
    name       TEXT NOT NULL,
    signature  TEXT NOT NULL, -- a hash of the header that it is for
    mapping    TEXT NOT NULL, -- JSON
    UNIQUE (kind, name)
  ) STRICT;
`;
