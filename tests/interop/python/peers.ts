// Starts the scripts of this folder, in the environment that environment.ts makes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';

import { PYTHON } from './environment.ts';

function startScript(name, ...args) {
  const child = spawn(PYTHON, [path.join(import.meta.dirname, name), ...args]);
  const closed = once(child, 'close');
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  // The SDK logs a traceback for each error that a test asks for, so only a crash shows the log.
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));

  return {
    write: (value) => child.stdin.write(`${JSON.stringify(value)}\n`),
    async read() {
      const { done, value } = await lines.next();
      if (!done) return JSON.parse(value);
      await closed;
      throw new Error(`${name} has ended:\n${log}`);
    },
    async stop() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}

/** One process serves them all, because importing the SDK takes seconds. */
export async function startPythonAgents(dialects) {
  const script = startScript('agent.py', JSON.stringify(dialects));
  const { urls, key } = await script.read();

  function speaking(dialect) {
    const url = urls[dialects.indexOf(dialect)];
    return {
      url,
      lastRequest: async () => (await fetch(`${url}/last-request`)).json(),
      proceed: async () => (await fetch(`${url}/proceed`, { method: 'POST' })).json(),
    };
  }
  return { speaking, cardKey: key, stop: script.stop };
}

/** For a script that uses line_driver.py. An error has the name of its Python class. */
export function startDriver(name) {
  const script = startScript(name);

  async function ask(command, args) {
    script.write([command, args]);
    const { result, error } = await script.read();
    if (error) throw Object.assign(new Error(), error);
    return result;
  }
  return { ask, stop: script.stop };
}

/** Requests and results are the JSON of 1.0. */
export function startPythonClient() {
  const { ask, stop } = startDriver('client.py');

  async function connect(address, key, { version, binding }) {
    const headers = { 'X-API-Key': key };
    // 0.3 has no tenant.
    if (version === '0.3' && binding === 'GRPC')
      headers['waypost-agent'] = address.split('/').at(-2);
    const { client, transport } = await ask('connect', { address, version, binding, headers });

    return {
      transport,
      call: (method, request = {}, headers = {}) =>
        ask('call', { client, method, request, headers }),
      async *stream(method, request) {
        const stream = await ask('open_stream', { client, method, request });
        for (;;) {
          const event = await ask('next_event', { stream });
          if (!event) return;
          yield event;
        }
      },
    };
  }

  const verifyCard = (card, jwks) => ask('verify_card', { card, jwks });
  return { connect, verifyCard, stop };
}
