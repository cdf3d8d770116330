// For a service named `app`, Kubernetes and Docker set APP_PORT=tcp://10.0.0.1:80, APP_SERVICE_HOST and more.

const LINK_NAME = /^(.+?)_PORT(?:_\d+_(?:TCP|UDP|SCTP)(?:_START|_END)?)?$/;
const LINK_VALUE = /^(?:tcp|udp|sctp):\/\/\[?([^\s\]]+)\]?:(\d+)$/;

const HOST_NAME = /^(.+?)_(?:SERVICE_HOST|PORT_\d+_(?:TCP|UDP|SCTP)_ADDR)$/;

// What follows the name of the service. Docker has a start and an end for a range of ports.
const PORT_SUFFIX = /^_(?:SERVICE_PORT(?:_\w+)?|PORT_\d+_(?:TCP|UDP|SCTP)_PORT(?:_START|_END)?)$/;
const PROTOCOL_SUFFIX = /^_PORT_\d+_(?:TCP|UDP|SCTP)_PROTO$/;
const DOCKER_SUFFIX = /^_(?:NAME$|ENV_)/;

/** Whether a program may well mean a variable of its own by this name, which a platform has then taken over. */
export const isCommonName = (name: string, value: unknown): boolean =>
  name.endsWith('_NAME') || (name.endsWith('_PORT') && LINK_VALUE.test(String(value)));

interface Service {
  readonly ports: Set<string>;
  /** The variables that give its address. */
  readonly addressNames: string[];
}

/** The names of the variables that a platform has injected. One that a person has set to something else is not. */
export function serviceLinksIn(variables: ReadonlyMap<string, unknown>): Set<string> {
  const services = servicesIn(variables);
  const links = new Set([...services.values()].flatMap(({ addressNames }) => addressNames));
  if (services.size === 0) return links;

  function isInjected(stem: string, suffix: string, value: unknown): boolean {
    if (!services.has(stem)) return false;
    if (PORT_SUFFIX.test(suffix)) return services.get(stem)!.ports.has(String(value));
    // Docker also gives the path of the link, and the variables of the other container.
    const isDocker = /^\/[^/]+\/[^/]+$/.test(String(variables.get(`${stem}_NAME`)));
    return PROTOCOL_SUFFIX.test(suffix) || (isDocker && DOCKER_SUFFIX.test(suffix));
  }
  // The name of a service may itself have words such as SERVICE or PORT in it, so each `_` is tried as its end.
  for (const [name, value] of variables) {
    const ends = Array.from(name.matchAll(/_/g), ({ index }) => index);
    if (ends.some((end) => isInjected(name.slice(0, end), name.slice(end), value))) links.add(name);
  }
  return links;
}

/** By the start of their variables' names. It takes two variables that agree on the address. */
function servicesIn(variables: ReadonlyMap<string, unknown>): Map<string, Service> {
  const byAddress = new Map<string, Service & { stem: string }>();
  for (const [name, value] of variables) {
    const stem = LINK_NAME.exec(name)?.[1];
    const [, host, port] = (stem !== undefined && LINK_VALUE.exec(String(value))) || [];
    if (host === undefined) continue;
    const service = byAddress.get(`${stem} ${host}`) ?? { stem: stem!, ports: new Set(), addressNames: [] };
    byAddress.set(`${stem} ${host}`, service);
    service.ports.add(port!);
    service.addressNames.push(name);
  }
  for (const [name, value] of byAddress.size === 0 ? [] : variables) {
    byAddress.get(`${HOST_NAME.exec(name)?.[1]} ${String(value)}`)?.addressNames.push(name);
  }
  const agreed = [...byAddress.values()].filter(({ addressNames }) => addressNames.length > 1);
  return new Map(agreed.map((service) => [service.stem, service]));
}
