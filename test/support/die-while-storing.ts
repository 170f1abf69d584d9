/**
 * Preloaded into a command, this kills it outright just after its DIE_AFTER-th insert into the table DIE_IN. A tiny
 * page cache makes SQLite write into the workspace before the commit, as it does in any import larger than its cache.
 */
import Database from 'better-sqlite3';

const { prepare } = Database.prototype;
let left = Number(process.env.DIE_AFTER);

Database.prototype.prepare = function (sql) {
  this.exec('PRAGMA cache_size = 2');
  const statement = prepare.call(this, sql);
  if (!new RegExp(`^\\s*INSERT INTO "?${process.env.DIE_IN}\\b`).test(sql)) return statement;
  const { run } = statement;
  statement.run = (...values) => {
    const result = run.apply(statement, values);
    if (--left === 0) process.kill(process.pid, 'SIGKILL');
    return result;
  };
  return statement;
};
