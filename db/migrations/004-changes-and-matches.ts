export const changesAndMatches = `
  -- A version with a row here is stored as a change to another, its base. A version without one is stored whole.
  CREATE TABLE version_change (
    version_id  INTEGER PRIMARY KEY REFERENCES dataset_version ON DELETE CASCADE,
    base_id     INTEGER NOT NULL REFERENCES dataset_version,
    added_rows  INTEGER NOT NULL, -- those that the base does not supply
    checksum    INTEGER NOT NULL, -- CRC-32 of the version's hash, the base's hash and the content
    content     BLOB NOT NULL     -- as table-changes.ts or price-changes.ts writes it
  ) STRICT;

  CREATE INDEX version_change_by_base ON version_change (base_id);

  -- So that the number of a deleted version is never given to another.
  ALTER TABLE dataset ADD COLUMN highest_deleted_number INTEGER;

  ALTER TABLE run ADD COLUMN matching BLOB; -- gzipped JSON

  CREATE TABLE match_decision (
    security_id  TEXT NOT NULL,
    name         TEXT NOT NULL,
    other_id     TEXT NOT NULL,
    other_name   TEXT NOT NULL,
    is_accepted  INTEGER NOT NULL,
    decided_at   TEXT NOT NULL,
    PRIMARY KEY (security_id, name, other_id, other_name)
  ) STRICT;
`;
