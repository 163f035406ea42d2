import { Temporal } from '@js-temporal/polyfill';
import Immutable from 'immutable';
import { JSDOM } from 'jsdom';
import { observable } from 'mobx';
import { AbortError, FetchError } from 'node-fetch';
import { reactive, readonly } from 'vue';

const { window } = new JSDOM('');
const element = (html) => Object.assign(window.document.createElement('div'), { innerHTML: html }).firstChild;
const form = (pairs) => pairs.reduce((data, pair) => (data.append(...pair), data), new FormData());
const Size = Immutable.Record({ a: 0, b: 0 });

class Options {
  a;
  b;
}
class Point {
  constructor(a) {
    this.a = a;
  }
}
class Registry extends Map {}
class Row extends Array {}
function OldError(message) {
  Object.defineProperty(this, 'message', { value: message });
  this.code = 1;
}
OldError.prototype = Object.create(Error.prototype, { constructor: { value: OldError } });

/** Each makes a value around a small whole number. */
export const VALUES = {
  'a record': (n) => ({ a: n }),
  'an instance': (n) => new Point(n),
  'an instance with undefined fields': (n) => Object.assign(new Options(), n === 1 ? {} : { a: n }),
  'an array': (n) => [n, 5],
  'a subclass of Array': (n) => Row.from([n, 5]),
  'a Map': (n) => new Map([['a', n]]),
  'a subclass of Map': (n) => new Registry([['a', n]]),
  'a Set': (n) => new Set([n, 5]),
  'a Date': (n) => new Date(n),
  'a RegExp': (n) => new RegExp(`${n}`),
  'a boxed string': (n) => new String(n),
  'an ArrayBuffer': (n) => Uint8Array.of(n).buffer,
  'an Error': (n) => new Error(`${n}`),
  'a TypeError': (n) => new TypeError(`${n}`),
  'an error with a cause': (n) => new Error('', { cause: { n } }),
  'an AggregateError': (n) => new AggregateError([new Error(`${n}`)]),
  'a DOMException': (n) => new DOMException(`${n}`),
  'an error without a class': (n) => new OldError(`${n}`),
  "node-fetch's FetchError": (n) => new FetchError(`${n}`, 'system'),
  "node-fetch's AbortError": (n) => new AbortError(`${n}`),
  'an Immutable Map': (n) => Immutable.Map(n === 1 ? { a: n } : { z: 0, a: n }).delete('z'),
  'a large Immutable Map': (n) => Immutable.Map(Array.from({ length: 40 }, (_, at) => [`k${at}`, at * n])),
  'an Immutable OrderedMap': (n) => Immutable.OrderedMap(n === 1 ? { a: 1, b: 2 } : { b: 2, a: 1 }),
  'an Immutable List': (n) => Immutable.List([0, n, 5]).shift(),
  'an Immutable Set': (n) => Immutable.Set([n, 5]),
  'an Immutable OrderedSet': (n) => Immutable.OrderedSet(n === 1 ? [1, 5] : [5, 1]),
  'an Immutable Stack': (n) => Immutable.Stack([n, 5]),
  'an Immutable Seq': (n) => Immutable.Seq([n, 5]).map((x) => x),
  'an Immutable Record': (n) => Size({ a: n }),
  'nested Immutable values': (n) => Immutable.fromJS({ a: [{ b: n }] }),
  'a MobX object': (n) => observable({ a: n }),
  'a MobX array': (n) => observable([n, 5]),
  'a MobX Map': (n) => observable.map([['a', n]]),
  'a MobX Set': (n) => observable.set([n, 5]),
  'a Vue object': (n) => reactive({ a: n }),
  'a Vue array': (n) => readonly([n, 5]),
  'a Vue Map': (n) => reactive(new Map([['a', n]])),
  'a Vue Set': (n) => reactive(new Set([n, 5])),
  'a Temporal date': (n) => new Temporal.PlainDate(2024, 1, n),
  'a Temporal month and day': (n) => new Temporal.PlainMonthDay(1, n),
  'a Temporal instant': (n) => Temporal.Instant.fromEpochMilliseconds(n),
  'a Temporal duration': (n) => Temporal.Duration.from({ days: n }),
  'a URL': (n) => new URL(`https://example.com/${n}`),
  Headers: (n) => new Headers([['a', `${n}`]]),
  URLSearchParams: (n) => new URLSearchParams([['a', `${n}`]]),
  FormData: (n) => form([['a', `${n}`]]),
  "jsdom's Headers": (n) => new window.Headers([['a', `${n}`]]),
  'a jsdom element': (n) => element(`<p id="${n}">text</p>`),
  'a jsdom text': (n) => element(`${n}`),
  'a jsdom class list': (n) => element(`<p class="c${n}"></p>`).classList,
  'a jsdom node list': (n) => element(`<p><b>${n}</b></p>`).childNodes,
  'a jsdom rectangle': (n) => new window.DOMRect(n, 0, 1, 1),
  'a Blob': (n) => new Blob([`${n}`]),
  'a WeakMap': (n) => new WeakMap([[Point, n]]),
};
