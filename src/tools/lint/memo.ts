/** Answers that are worked out once, which is what keeps the rules linear. */

/** A question that leads back to itself, as about `s = s "x"`, gets `inCycle` there. */
export function memoized<Key, Value>(compute: (key: Key) => Value, inCycle?: Value): (key: Key) => Value {
  const known = new Map<Key, Value | undefined>();
  return (key) => {
    if (!known.has(key)) {
      known.set(key, inCycle);
      known.set(key, compute(key));
    }
    return known.get(key) as Value;
  };
}
