export const TABLE_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'xls', 'parquet'];

const TABLE_NAME = new RegExp(`^[^.~].*\\.(${TABLE_EXTENSIONS.join('|')})$`, 'i');

/** Which files of a folder or zip count: not hidden ones, the lock files that Excel leaves, or a note that came with the data. */
export const isTableName = (name: string): boolean =>
  TABLE_NAME.test(name) && !/^(readme|licen[cs]e)\.txt$/i.test(name);

/** Each is also the extension of such a file. */
export const EXPORT_FORMATS = ['csv', 'xlsx', 'json'] as const;
