/** Returns the result of some work, which is recalled if its key and all keys before it are as they were last time. */
export type Recall = <Result>(key: readonly unknown[], work: () => Result) => Result;

/** Remembers a chain of results in which each depends on those before, so that dragging a cap scores nothing again. */
export class Memo {
  private readonly chain: { key: readonly unknown[]; result: unknown }[] = [];

  start(): Recall {
    let position = 0;
    return <Result>(key: readonly unknown[], work: () => Result): Result => {
      if (!this.chain[position]?.key.every((part, i) => part === key[i])) {
        this.chain.length = position;
        this.chain.push({ key, result: work() });
      }
      return this.chain[position++]!.result as Result;
    };
  }
}
