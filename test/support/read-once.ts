class Cursor {
  #items;
  constructor(items) {
    this.#items = items.values();
  }
  next() {
    return this.#items.next();
  }
  [Symbol.iterator]() {
    return this;
  }
}

class Stream {
  #items;
  constructor(items) {
    this.#items = items.values();
  }
  [Symbol.iterator]() {
    return this.#items;
  }
}

/** Iterables that are empty once they have been read, each with a function that makes one of some items. */
export const READ_ONCE = [
  ['a built-in iterator', (...items) => items.values()],
  ['an iterator of a class', (...items) => new Cursor(items)],
  ['an iterable with one iterator', (...items) => new Stream(items)],
] as const;
