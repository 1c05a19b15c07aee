import { createPublicKey, hash, type KeyObject } from 'node:crypto';

import { VERSION } from '@waypost/runtime/version';
import { type CardSigningKey, signCard } from '@waypost/wire/a2a/card-signature';
import type { AgentCard } from '@waypost/wire/a2a/card';
import { A2A_VERSIONS } from '@waypost/wire/a2a/dialects';
import {
  behindGateway,
  type CardShape,
  type GatewayAddresses,
  writeCard,
} from '@waypost/wire/a2a/served-card';
import type { JsonObject } from '@waypost/wire/json';
import { calculateJwkThumbprint, exportJWK, type JWK } from 'jose';
import { LRUCache } from 'lru-cache';

import type { Agent, Proxy } from '../views/views.ts';

const MAX_CACHED_BYTES = 32 * 1024 * 1024;

export interface ServedCard {
  text: string;
  /** Weak, because each replica's signature differs. */
  etag: string;
}

/** Writes and signs the cards that the gateway serves. */
export class Cards {
  readonly gateway: GatewayAddresses;
  /** Verifies the cards. It is published beside the keys that verify tokens. */
  readonly publicJwk: JWK;
  readonly #key: CardSigningKey;
  readonly #served = new LRUCache<string, ServedCard>({
    maxSize: MAX_CACHED_BYTES,
    sizeCalculation: ({ text }) => text.length,
  });

  static async create(privateKey: KeyObject, gateway: GatewayAddresses): Promise<Cards> {
    const jwk = await exportJWK(createPublicKey(privateKey));
    const kid = await calculateJwkThumbprint(jwk);
    const key = { privateKey, kid, jku: `${gateway.publicUrl}/.well-known/jwks.json` };
    return new Cards(gateway, key, { ...jwk, kid, alg: 'ES256', use: 'sig' });
  }

  private constructor(gateway: GatewayAddresses, key: CardSigningKey, publicJwk: JWK) {
    this.gateway = gateway;
    this.#key = key;
    this.publicJwk = publicJwk;
  }

  /** The agent's own signatures are void once the card is rewritten, so ours replace them. */
  write(name: string, card: AgentCard, shape: CardShape): Promise<JsonObject> {
    return this.#sign(behindGateway(card, name, this.gateway), shape);
  }

  ofAgent({ id, revision, name, card }: Agent, shape: CardShape): Promise<ServedCard> {
    return this.#cached(`${id}/${revision}/${shape}`, () => this.write(name, card, shape));
  }

  /** An MCP proxy, for the A2A clients that call it as an agent. */
  ofProxy({ id, name }: Proxy, shape: CardShape): Promise<ServedCard> {
    // Over gRPC a client would name it as a tenant, and a tenant is always an agent.
    const overHttp = { ...this.gateway, grpcAddress: undefined };
    return this.#cached(`proxy/${id}/${shape}/${name}`, () =>
      this.#sign(behindGateway(proxyCard(name), `proxy:${id}`, overHttp), shape),
    );
  }

  ofGateway(shape: CardShape): Promise<ServedCard> {
    return this.#cached(shape, () => this.#sign(ownCard(this.gateway), shape));
  }

  #sign(card: AgentCard, shape: CardShape): Promise<JsonObject> {
    return signCard(writeCard(card, shape), this.#key);
  }

  async #cached(key: string, write: () => Promise<JsonObject>): Promise<ServedCard> {
    const known = this.#served.get(key);
    if (known) return known;

    const card = await write();
    const onEveryReplica = JSON.stringify({ ...card, signatures: this.#key.kid });
    const etag = `W/"${hash('sha256', onEveryReplica, 'base64url')}"`;
    const served = { text: JSON.stringify(card), etag };
    this.#served.set(key, served);
    return served;
  }
}

function proxyCard(name: string): AgentCard {
  const description =
    'Send the data {"tool": …, "arguments": {…}}, or {"type": "tools"} for their list.';
  return {
    name,
    description: 'The tools of an MCP server.',
    version: VERSION,
    supportedInterfaces: [],
    capabilities: {
      streaming: true,
      pushNotifications: false,
      extendedAgentCard: false,
      multiTurn: false,
    },
    defaultInputModes: ['application/json'],
    defaultOutputModes: ['text/plain', 'application/json'],
    skills: [{ id: 'tools', name: 'Call a tool', description, tags: ['mcp'] }],
  };
}

function ownCard({ publicUrl }: GatewayAddresses): AgentCard {
  const url = `${publicUrl}/a2a/v1`;
  const modes = ['text/plain', 'application/json'];
  return {
    name: 'Waypost',
    description:
      'A hub for A2A agents. It lists the agents that you may call, and calls them for you.',
    version: VERSION,
    supportedInterfaces: A2A_VERSIONS.map((protocolVersion) => ({
      url,
      protocolBinding: 'JSONRPC',
      protocolVersion,
    })),
    capabilities: {
      streaming: true,
      pushNotifications: true,
      extendedAgentCard: false,
      multiTurn: true,
    },
    defaultInputModes: modes,
    defaultOutputModes: modes,
    skills: [
      {
        id: 'discover',
        name: 'Discover agents',
        description:
          'The methods agents/list and agents/get find agents by text, skill, tag and media type.',
        tags: ['discovery'],
      },
      {
        id: 'route',
        name: 'Call an agent',
        description: "Use agents/invoke, or any A2A method with the agent's name as its tenant.",
        tags: ['routing'],
      },
    ],
  };
}
