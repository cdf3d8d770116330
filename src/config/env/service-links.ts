// For a service named `app`, Kubernetes and Docker set APP_PORT=tcp://10.0.0.1:80, APP_SERVICE_HOST and more.

const LINK_NAME = /^(.+?)_PORT(?:_\d+_(?:TCP|UDP|SCTP))?$/;
const LINK_VALUE = /^(?:tcp|udp|sctp):\/\/\[?([^\s\]]+)\]?:(\d+)$/;

const HOST_NAME = /^(.+?)_(?:SERVICE_HOST|PORT_\d+_(?:TCP|UDP|SCTP)_ADDR)$/;
const PORT_NAME = /^(.+?)_(?:SERVICE_PORT(?:_\w+)?|PORT_\d+_(?:TCP|UDP|SCTP)_PORT)$/;
const PROTOCOL_NAME = /^(.+?)_PORT_\d+_(?:TCP|UDP|SCTP)_PROTO$/;
const DOCKER_NAME = /^(.+?)_(?:NAME$|ENV_)/;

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

  const stemOf = (pattern: RegExp, name: string): string => pattern.exec(name)?.[1] ?? '';
  // Docker also gives the path of the link, and the variables of the other container.
  const isDocker = (stem: string): boolean =>
    services.has(stem) && /^\/[^/]+\/[^/]+$/.test(String(variables.get(`${stem}_NAME`)));
  for (const [name, value] of variables) {
    const isPort = services.get(stemOf(PORT_NAME, name))?.ports.has(String(value));
    if (isPort || services.has(stemOf(PROTOCOL_NAME, name)) || isDocker(stemOf(DOCKER_NAME, name))) {
      links.add(name);
    }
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
