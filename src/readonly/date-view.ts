import type { Key, Method } from '../core/objects.js';
import type { Place } from '../core/place.js';
import { INSPECT, registerFace } from '../core/wrapper.js';
import { adapter, refused } from './view-method.js';
import { View } from './view.js';

const reading = adapter((view, method, args) => method.apply((view as DateView).refresh(), args));

function dateMethods(): PropertyDescriptorMap {
  const methods: PropertyDescriptorMap = { [INSPECT]: { value: reading(Object.prototype.valueOf, INSPECT) } };
  for (const key of Reflect.ownKeys(Date.prototype)) {
    const method: unknown = Reflect.get(Date.prototype, key);
    if (key === 'constructor' || typeof method !== 'function') continue;
    const isReader = key === Symbol.toPrimitive || /^(get|to|valueOf$)/.test(String(key));
    methods[key] = { value: (isReader ? reading : refused)(method as Method, key) };
  }
  return methods;
}

const DATE_METHODS = dateMethods();

/**
 * A proxied Date fails native checks and loses its milliseconds in `new Date(d)`. So the face is a real Date,
 * frozen, whose own methods refuse writes and keep it in step with the source.
 */
export class DateView extends View {
  protected override createFace(): object {
    const face = new Date(this.source as Date);
    const prototype: object = Object.getPrototypeOf(this.source);
    Object.setPrototypeOf(face, prototype);
    for (const key of Reflect.ownKeys(DATE_METHODS)) {
      // What a subclass overrides stays, and runs on the face.
      const isOverridden = prototype !== Date.prototype && overrides(prototype, key);
      if (!isOverridden) Object.defineProperty(face, key, DATE_METHODS[key]!);
    }
    for (const key of Object.keys(this.source)) {
      const get = (): unknown => this.child(Reflect.get(this.source, key), key);
      Reflect.defineProperty(face, key, { get, enumerable: true });
    }
    registerFace(face, this);
    return Object.freeze(face);
  }

  override reachedFrom(parent: Place, key: Key): object {
    this.refresh();
    return super.reachedFrom(parent, key);
  }

  refresh(): object {
    Date.prototype.setTime.call(this.face, Date.prototype.getTime.call(this.source));
    return this.face;
  }
}

function overrides(prototype: object, key: string | symbol): boolean {
  const isMutator = typeof key === 'string' && key.startsWith('set');
  const isSubclass = prototype instanceof Date;
  return !isMutator && isSubclass && Reflect.get(prototype, key) !== Reflect.get(Date.prototype, key);
}
