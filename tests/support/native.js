/** The prototype of a class that looks like one of the engine's, as a bound function does. */
export function nativePrototype(name, members = {}) {
  const constructor = Object.defineProperty(function () {}.bind(), 'name', { value: name });
  const descriptors = Object.getOwnPropertyDescriptors(members);
  return Object.defineProperties({}, { ...descriptors, constructor: { value: constructor } });
}

/** An instance of a program's own class, which extends the class of that prototype. */
export function instanceBelow(prototype) {
  class Own {}
  Object.setPrototypeOf(Own.prototype, prototype);
  return new Own();
}
