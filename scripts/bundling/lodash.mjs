// The part of lodash that Chevrotain 11 calls, for the arrays and plain objects that it passes.
export const { isArray } = Array;
export const { assign } = Object;
export const keys = (object) => Object.keys(object ?? {});
export const values = (collection) => Object.values(collection ?? {});
const items = (collection) => (isArray(collection) ? collection : values(collection));

export const isFunction = (value) => typeof value === "function";
export const isObject = (value) => isFunction(value) || (typeof value === "object" && value !== null);
export const isRegExp = (value) => value instanceof RegExp;
export const isString = (value) => typeof value === "string";
export const isUndefined = (value) => value === undefined;
export const isEmpty = (collection) => items(collection).length === 0;
export const has = (object, key) => object !== undefined && object !== null && Object.hasOwn(object, key);
export const identity = (value) => value;
export const noop = () => {};
export const upperFirst = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const clone = (value) =>
  isArray(value) ? value.slice() : isObject(value) ? assign(Object.create(Object.getPrototypeOf(value)), value) : value;

export function forEach(collection, visit) {
  if (!isArray(collection)) for (const key of keys(collection)) visit(collection[key], key);
  else for (let i = 0, { length } = collection; i < length; i++) if (visit(collection[i], i) === false) break;
}

export function reduce(collection, combine, initial) {
  let result = initial;
  forEach(collection, (item, key) => void (result = combine(result, item, key)));
  return result;
}

export function pickBy(object, test) {
  const picked = {};
  for (const key in object) if (test(object[key], key)) picked[key] = object[key];
  return picked;
}

export function defaults(object, ...sources) {
  for (const source of sources) for (const key in source) if (object[key] === undefined) object[key] = source[key];
  return object;
}

export function groupBy(collection, keyOf) {
  const groups = {};
  for (const item of items(collection)) (groups[keyOf(item)] ??= []).push(item);
  return groups;
}

export const map = (collection, change) => items(collection).map(change);
export const flatMap = (collection, change) => items(collection).flatMap(change);
export const filter = (collection, test) => items(collection).filter(test);
export const reject = (collection, test) => items(collection).filter((item, i) => !test(item, i));
export const find = (collection, test) => items(collection).find(test);
export const every = (collection, test) => items(collection).every(test);
export const some = (collection, test) => items(collection).some(test);
export const includes = (collection, item) => (isString(collection) ? collection : items(collection)).includes(item);
export const indexOf = (array, item) => array.indexOf(item);
export const first = (array) => array?.[0];
export const last = (array) => array?.[array.length - 1];
export const compact = (array) => array.filter(Boolean);
export const flatten = (array) => [].concat(...array);
export const uniq = (array) => [...new Set(array)];
export const difference = (array, others) => array.filter((item) => !others.includes(item));
export const drop = (array, count = 1) => array.slice(count);
export const dropRight = (array, count = 1) => array.slice(0, Math.max(0, array.length - count));
