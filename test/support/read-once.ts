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

class Queue {
  #items;
  constructor(items) {
    this.#items = items;
  }
  *[Symbol.iterator]() {
    while (this.#items.length > 0) yield this.#items.shift();
  }
}

/** Iterables that are empty once they have been read, each with a function that makes one of some items. */
export const READ_ONCE = [
  ['a built-in iterator', (...items) => items.values()],
  ['an iterator of a class', (...items) => new Cursor(items)],
  ['an iterable with one iterator', (...items) => new Stream(items)],
  ['a queue that gives up its items', (...items) => new Queue(items)],
] as const;
