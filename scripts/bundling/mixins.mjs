// In place of Chevrotain's own, which adds some 150 methods to a prototype one by one, and makes V8 rebuild its shape for
// each. These are gathered first, and the class then inherits them. It has no method of its own that they would replace.
export function applyMixins(derived, bases) {
  const methods = Object.create(null);
  for (const { prototype } of bases) Object.defineProperties(methods, Object.getOwnPropertyDescriptors(prototype));
  Object.setPrototypeOf(derived.prototype, Object.setPrototypeOf(methods, Object.prototype));
}
