import { copyBytes, isBinary } from '../bytes.js';
import { isFrozenData } from '../frozen-mark.js';
import { isReference, methodOf } from '../objects.js';
import { answeredHandler, type Handler, HANDLER_REQUEST, mayBeProxy } from './handler.js';

// A program may have two copies of nestbox installed. Each proxy describes itself to the other copy under `HANDLER_REQUEST`.

type ProxyInfo = Pick<Handler, 'proxy' | 'source' | 'role' | 'isContainerRoot' | 'path' | 'asValue'>;

export function describeForOtherCopy(proxy: unknown): ProxyInfo | undefined {
  const handler = isReference(proxy) && HANDLER_REQUEST in proxy ? answeredHandler(proxy) : undefined;
  if (handler === undefined) return undefined;
  const { role, isContainerRoot } = handler;
  return {
    proxy: handler.proxy,
    source: role === 'view' ? protectedSource(handler) : handler.source,
    role,
    isContainerRoot,
    path: () => handler.path(),
    asValue: () => handler.asValue(),
  };
}

/** A view never gives a writable source away. The other copy gets a copy of bytes, or reads through the proxy. */
function protectedSource(handler: Handler): unknown {
  const { source } = handler;
  if (isFrozenData(source) || infoFrom(source as object)?.role === 'view') return source;
  return isBinary(source as object) ? copyBytes(source as object) : handler.proxyToReadThrough();
}

/** What a proxy from any copy of nestbox says about itself. */
export function infoFrom(value: object): ProxyInfo | undefined {
  if (!mayBeProxy(value)) return undefined;
  const info = methodOf(value, HANDLER_REQUEST)?.(value) as ProxyInfo | undefined;
  // A mock may claim to have every key.
  return info?.proxy === value ? info : undefined;
}

/** Nothing for a view that has to be read through. */
export function foreignHandlerOf(value: object): Handler | undefined {
  const info = infoFrom(value);
  return info?.source === value ? undefined : (info as Handler | undefined);
}
