import type { Key } from '../core/objects.js';
import { indexIn } from '../flat/parameter-tree.js';
import type { Shape } from '../shape/shape.js';

// Both bound the work that one name can cause.
const MOST_DOTS_IN_A_KEY = 8;
const MOST_KEYS = 64;

/** The path that `name` spells among the keys of the shape. A key of that whole name comes first. */
export function dottedKeys(name: string, shape: Shape, keysLeft = MOST_KEYS): Key[] | undefined {
  const whole = knownKey(name, shape);
  if (whole !== undefined) return [whole];
  if (keysLeft === 0) return name.split('.');

  let dot = name.indexOf('.');
  for (let dots = 0; dot >= 0 && dots <= MOST_DOTS_IN_A_KEY; dots++, dot = name.indexOf('.', dot + 1)) {
    const head = name.slice(0, dot);
    const key = knownKey(head, shape) ?? (dots === 0 && shape.isOpen ? head : undefined);
    const rest =
      key === undefined ? undefined : dottedKeys(name.slice(dot + 1), shape.child(key), keysLeft - 1);
    if (rest !== undefined) return [key!, ...rest];
  }
  return shape.isOpen ? [name] : undefined;
}

function knownKey(name: string, shape: Shape): Key | undefined {
  if (shape.names(name)) return name;
  return shape.takesItems ? indexIn(name) : undefined;
}
