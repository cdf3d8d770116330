import { isReference, type Key } from '../objects.js';
import type { Edit, Extension } from './container.js';
import { answeredHandler, type Handler, HANDLER_REQUEST } from './handler.js';
import { foreignHandlerOf } from './other-copies.js';

export function handlerOf(value: unknown): Handler | undefined {
  if (!isReference(value) || !(HANDLER_REQUEST in value)) return undefined;
  return answeredHandler(value) ?? foreignHandlerOf(value);
}

/** A container inside other read-only data is behind a second proxy, which this passes. */
export function innermostHandlerOf(value: unknown): Handler | undefined {
  const handler = handlerOf(value);
  return handler && (innermostHandlerOf(handler.source) ?? handler);
}

/** The data behind any proxies, or `undefined` for a placeholder. It may be writable: never hand it to users. */
export function unwrap(value: unknown): unknown {
  const handler = handlerOf(value);
  return handler === undefined ? value : unwrap(handler.source);
}

/** Turns a placeholder into what it stands for, or throws. Anything else is a value already. */
export function asValue(value: unknown): unknown {
  const handler = handlerOf(value);
  return handler === undefined ? value : handler.asValue();
}

export function isContainerRoot(value: unknown): boolean {
  return handlerOf(value)?.isContainerRoot === true;
}

export function extensionOf(value: unknown): Extension | undefined {
  return innermostHandlerOf(value)?.extension?.();
}

/** The changed data of a view, after its extension has had its say. */
export function editSource(view: Handler, keys: readonly Key[], edit: Edit): object {
  const source = view.source as object;
  return view.extension?.()?.edit(source, keys, edit) ?? edit(source);
}
