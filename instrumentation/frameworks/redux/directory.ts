import { readConfig, type ReduxConfig } from './config.ts';
import { type Connection, createConnection } from './connection.ts';

/** The connections of a page, for clients that send through the global and not through their own. */
export interface Directory {
  connect(options: unknown): Connection;
  /** Takes the last three arguments of the global's `send`. Opens a connection if there is none for them. */
  connectionFor(options: unknown, instanceId: unknown, name: unknown): Connection;
}

const keyOf = ({ instanceId, name }: ReduxConfig): string =>
  instanceId === undefined ? `name ${name}` : `id ${instanceId}`;

export function createDirectory(): Directory {
  const byOptions = new WeakMap<object, Connection>();
  const byKey = new Map<string, Connection>();

  function open(config: ReduxConfig): Connection {
    const connection = createConnection(config);
    byKey.set(keyOf(config), connection);
    return connection;
  }

  return {
    connect(options) {
      const connection = open(readConfig(options));
      if (typeof options === 'object' && options) byOptions.set(options, connection);
      return connection;
    },
    connectionFor(options, instanceId, name) {
      // Older clients pass a flag in the place of the options.
      const given = Object(typeof options === 'object' ? options : undefined) as ReduxConfig;
      const own = instanceId === undefined ? byOptions.get(given) : undefined;
      const config = { ...given, instanceId: given.instanceId ?? instanceId, name: given.name ?? name } as ReduxConfig;
      return own ?? byKey.get(keyOf(config)) ?? open(readConfig(config));
    },
  };
}
