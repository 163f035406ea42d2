/** A recursive function that yields its inner calls in place of making them, and is sent their results. */
export type Descent<Result> = Generator<Descent<any>, Result, any>;

/** Runs a descent to its end on a stack of its own, so that depth does not use the call stack. */
export function descend<Result>(root: Descent<Result>): Result {
  const open: Descent<unknown>[] = [root];
  let result: unknown;
  while (open.length > 0) {
    const next = open[open.length - 1].next(result);
    result = next.value;
    if (next.done) open.pop();
    else open.push(next.value);
  }
  return result as Result;
}
