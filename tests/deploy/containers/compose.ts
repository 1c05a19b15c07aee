// Runs infra/compose.yaml without an engine. Each container gets an address on loopback for its
// network, and a directory for each volume. The rest is as the file says.
import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { parse } from 'yaml';

import { Container, type Mount } from './container.ts';
import { type Image, REPOSITORY } from './images.ts';

const text = fs.readFileSync(path.join(REPOSITORY, 'infra/compose.yaml'), 'utf8');
/** With every variable at its default. */
export const COMPOSE = parse(text.replaceAll(/\$\{\w+:-([^}]*)\}/g, '$1'), { merge: true });
const PATIENCE_MS = 180_000;
/** Each health check is a container of its own, which takes the processor from those that start. */
const PAUSE_MS = 1000;
const NAMES = Object.keys(COMPOSE.services);

/** What makes a server listen on one address, where its own network would have allowed all. */
const LISTEN_FLAGS: Record<string, (address: string) => string[]> = {
  postgres: (address) => [`--listen-addresses=${address}`],
  nats: (address) => [`--addr=${address}`],
};

export class Project implements AsyncDisposable {
  readonly containers = new Map<string, Container>();
  readonly #directory: string;
  readonly #images: Record<string, Image>;
  readonly #subnet = `127.${randomInt(1, 255)}.${randomInt(256)}`;

  /** `images` are by name, without registry and tag. */
  constructor(directory: string, images: Record<string, Image>) {
    this.#directory = directory;
    this.#images = images;
  }

  addressOf(name: string): string {
    return `${this.#subnet}.${NAMES.indexOf(name) + 1}`;
  }

  /** Resolves when every health check passes. */
  async up(): Promise<void> {
    for (const name of NAMES) await this.#start(name);
    for (const [name, container] of this.containers) {
      const [, ...check] = COMPOSE.services[name].healthcheck?.test ?? [];
      if (check.length === 0) continue;
      await this.#waitFor(name, () => passes(container, check));
    }
  }

  /** Stops dependents first, keeps the volumes, and returns the exit codes. */
  async down(): Promise<Record<string, number>> {
    const codes: Record<string, number> = {};
    for (const [name, container] of [...this.containers].reverse()) {
      codes[name] = await container.stop(name === 'postgres' ? 'SIGINT' : 'SIGTERM');
    }
    this.containers.clear();
    return codes;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.down();
  }

  async #start(name: string): Promise<Container> {
    const started = this.containers.get(name);
    if (started) return started;

    const service = COMPOSE.services[name];
    for (const [other, { condition }] of Object.entries<{ condition: string }>(
      service.depends_on ?? {},
    )) {
      const dependency = await this.#start(other);
      if (condition !== 'service_completed_successfully') continue;
      await this.#waitFor(other, () => dependency.exitCode === 0);
    }

    const image = this.#images[path.basename(service.image).split(':')[0]];
    const address = this.addressOf(name);
    const container = new Container({
      image,
      command: [...service.command, ...(LISTEN_FLAGS[name]?.(address) ?? [])],
      user: service.user,
      env: { ...service.environment, WAYPOST_LISTEN_HOST: address },
      capabilities: service.cap_add,
      mounts: [
        { source: this.#hostsFile(name), destination: '/etc/hosts', mode: 'ro' },
        ...(service.tmpfs ?? []).map((folder: string) => this.#temporary(folder)),
        ...service.volumes.map((volume: string) => this.#volume(volume, image)),
      ],
    });
    this.containers.set(name, container);
    return container;
  }

  /** Gives up when any container fails, or stops though it is meant to run on. */
  async #waitFor(name: string, isReady: () => boolean | Promise<boolean>): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await isReady())) {
      for (const [other, { exitCode, output }] of this.containers) {
        const isFine =
          exitCode === undefined || (exitCode === 0 && !COMPOSE.services[other].restart);
        if (!isFine) throw new Error(`${other} exited with ${exitCode}:\n${output}`);
      }
      if (Date.now() > deadline) {
        throw new Error(`${name} is not ready:\n${this.containers.get(name)?.output}`);
      }
      await sleep(PAUSE_MS);
    }
  }

  /** A container knows the names of those that share a network with it. */
  #hostsFile(name: string): string {
    const networksOf = (each: string): string[] => COMPOSE.services[each].networks ?? [];
    const neighbours = NAMES.filter((other) =>
      networksOf(other).some((network) => networksOf(name).includes(network)),
    );
    const lines = neighbours.map((other) => `${this.addressOf(other)} ${other}\n`);
    const file = path.join(this.#directory, `hosts-of-${name}`);
    fs.writeFileSync(file, `${this.addressOf(name)} localhost\n${lines.join('')}`);
    return file;
  }

  /** A new volume belongs to whoever owns its place in the image, or else to root. */
  #volume(description: string, { root }: Image): Mount {
    const [name, destination, mode = 'rw'] = description.split(':');
    if (!(name in COMPOSE.volumes)) throw new Error(`The volume ${name} is not declared`);
    const source = path.join(this.#directory, `volume-${name}`);
    if (!fs.existsSync(source)) {
      const place = fs.statSync(path.join(root, destination), { throwIfNoEntry: false });
      fs.mkdirSync(source, { mode: 0o755 });
      fs.chownSync(source, place?.uid ?? 0, place?.gid ?? 0);
    }
    return { source, destination, mode };
  }

  #temporary(description: string): Mount {
    const [destination, mode] = description.split(':mode=');
    const source = fs.mkdtempSync(path.join(this.#directory, 'tmpfs-'));
    fs.chmodSync(source, mode);
    return { source, destination, mode: 'rw' };
  }
}

function passes(container: Container, check: string[]): Promise<boolean> {
  return container.exec(...check).then(
    () => true,
    () => false,
  );
}
