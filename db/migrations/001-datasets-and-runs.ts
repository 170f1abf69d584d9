export const datasetsAndRuns = `
  CREATE TABLE dataset (
    id    INTEGER PRIMARY KEY AUTOINCREMENT,
    kind  TEXT NOT NULL,
    name  TEXT NOT NULL,
    UNIQUE (kind, name)
  ) STRICT;

  CREATE TABLE dataset_version (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    dataset_id  INTEGER NOT NULL REFERENCES dataset ON DELETE CASCADE,
    number      INTEGER NOT NULL,
    hash        TEXT NOT NULL,
    as_of       TEXT,
    row_count   INTEGER NOT NULL,
    source      TEXT NOT NULL,
    created_at  TEXT NOT NULL,
    provenance  BLOB NOT NULL, -- gzipped JSON
    content     BLOB NOT NULL, -- gzipped JSON
    UNIQUE (dataset_id, number)
  ) STRICT;

  CREATE TABLE run (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    kind            TEXT NOT NULL,
    name            TEXT NOT NULL,
    created_at      TEXT NOT NULL,
    engine_version  TEXT NOT NULL,
    definition      TEXT NOT NULL, -- JSON
    summary         TEXT NOT NULL, -- JSON
    result          BLOB NOT NULL  -- gzipped JSON
  ) STRICT;

  -- Name, number and hash are copies, so that a run still says what made it once the dataset is gone.
  CREATE TABLE run_input (
    run_id          INTEGER NOT NULL REFERENCES run ON DELETE CASCADE,
    position        INTEGER NOT NULL,
    role            TEXT NOT NULL,
    version_id      INTEGER REFERENCES dataset_version ON DELETE SET NULL,
    name            TEXT NOT NULL,
    version_number  INTEGER,
    as_of           TEXT,
    hash            TEXT NOT NULL,
    PRIMARY KEY (run_id, position)
  ) STRICT;

  CREATE INDEX run_input_by_version ON run_input (version_id);
`;
