/**
 * A list of whole numbers, most of which follow one another, as pairs: how far a span starts from the end of the one
 * before, and its length. Distances repeat where positions would not, so they compress well.
 */
export type Spans = readonly number[];

export function toSpans(numbers: readonly number[]): Spans {
  const spans: number[] = [];
  let expected = 0;
  for (const number of numbers) {
    if (number === expected && spans.length > 0) spans[spans.length - 1]!++;
    else spans.push(number - expected, 1);
    expected = number + 1;
  }
  return spans;
}

export function fromSpans(spans: Spans): number[] {
  const numbers: number[] = [];
  let next = 0;
  for (let at = 0; at < spans.length; at += 2) {
    next += spans[at]!;
    for (let left = spans[at + 1]!; left > 0; left--) numbers.push(next++);
  }
  return numbers;
}
