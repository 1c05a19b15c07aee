import { createPublicKey, hash, type KeyObject } from 'node:crypto';

import { AdmissionServiceDefinition } from '@waypost/proto/auth/v1/admission';
import type { Budget } from '@waypost/proto/auth/v1/budget_leases';
import { Caller } from '@waypost/proto/common/v1/common';
import type { DeliverySettings } from '@waypost/proto/registry/v1/agents';
import {
  type AgentTarget,
  type ProxyTarget,
  type ResolveAgentRequest,
  type ResolvePriceRequest,
  TargetServiceDefinition,
} from '@waypost/proto/registry/v1/targets';
import { VaultServiceDefinition } from '@waypost/proto/vault/v1/vault';
import { ALL, changeTag } from '@waypost/runtime/changes';
import type { Peers, RpcClient } from '@waypost/runtime/grpc/client';
import { present } from '@waypost/runtime/grpc/definition';
import type { AgentCard } from '@waypost/wire/a2a/card';
import { type Endpoint, endpointsOf } from '@waypost/wire/a2a/endpoints';
import { type Credential, credentialDigest } from '@waypost/wire/credentials';
import * as field from '@waypost/wire/fields';
import { address } from '@waypost/wire/identity/did';
import { type Persona, readPersona } from '@waypost/wire/identity/persona';
import type { Price } from '@waypost/wire/llm/price';
import type { NameRules } from '@waypost/wire/name-rules';

import type { Changes } from './change-feed.ts';
import { type Entry, View } from './view.ts';

/** Longer than any name, id or address, so that what is cut off was no agent's anyway. */
const MAX_KEY_LENGTH = 300;

/** An agent's id, name or address as a caller wrote it. It may be none of them. */
export type AgentKey = { id: string } | { name: string } | { address: string };

export interface Agent extends Omit<
  AgentTarget,
  'cardJson' | 'delivery' | 'publicKey' | 'personaJson'
> {
  kind: 'agent';
  card: AgentCard;
  /** Empty for an agent that only dials in. */
  endpoints: Endpoint[];
  delivery: Required<DeliverySettings>;
  key: KeyObject | undefined;
  persona: Persona | undefined;
}

export interface Proxy extends ProxyTarget {
  kind: 'proxy';
  type: field.ProxyType;
  transport: field.ProxyTransport;
}

/** Only the profile service knows whether it exists. */
export interface ProfileTarget {
  kind: 'profile';
  /** Both are its DID. */
  id: string;
  name: string;
  policyNames: string[];
  /** What is asked of it is for its owner to ask, and otherwise for agents. */
  isForOwner: boolean;
}

export type Target = Agent | Proxy | ProfileTarget;

export interface Holder {
  caller: Caller;
  expiresAt: Date | undefined;
  refusal: string;
}

export interface Grant {
  id: number;
  rateLimit: number;
  /** These two are for proxies alone. */
  rules?: Record<'tool' | 'model', NameRules>;
  budget?: Budget;
}

/** What the router knows of other services' data. A warm lookup makes no RPC. */
export class Views {
  readonly #admission: RpcClient<AdmissionServiceDefinition>;
  readonly #targets: RpcClient<TargetServiceDefinition>;
  readonly #vault: RpcClient<VaultServiceDefinition>;
  readonly #holders: View<Holder>;
  readonly #agents: View<Agent>;
  readonly #proxies: View<Proxy>;
  readonly #grants: View<Grant>;
  readonly #policies: View<string>;
  readonly #prices: View<Price>;
  readonly #secrets: View<string>;

  constructor(peers: Peers, changes: Changes) {
    this.#admission = peers.client(AdmissionServiceDefinition);
    this.#targets = peers.client(TargetServiceDefinition);
    this.#vault = peers.client(VaultServiceDefinition);
    this.#holders = new View('credentials', changes);
    this.#agents = new View('agents', changes);
    this.#proxies = new View('proxies', changes);
    this.#grants = new View('grants', changes);
    this.#policies = new View('policies', changes);
    this.#prices = new View('prices', changes);
    this.#secrets = new View('secrets', changes);
  }

  holder({ kind, value }: Credential): Promise<Holder | undefined> {
    if (kind === 'identity')
      return this.agent({ address: value }).then((agent) => agent && asHolder(agent));
    if (kind === 'profile' || kind === 'connection')
      return Promise.resolve(holderInA2p(kind, value));
    return this.#holders.get(kind + hash('sha256', value, 'base64'), async () => {
      const { holder } = await (kind === 'session'
        ? this.#admission.resolveSession({ token: value })
        : this.#admission.resolveApiKey({ digest: credentialDigest(value) }));
      return holder && { value: { ...holder, caller: present(holder.caller) }, tags: holder.tags };
    });
  }

  agent(key: AgentKey): Promise<Agent | undefined> {
    return this.#agents.get(spellingOf(key).slice(0, MAX_KEY_LENGTH), async () => {
      const request = asAgentRequest(key);
      const { agent } = request ? await this.#targets.resolveAgent(request) : {};
      return agent && agentEntry(agent);
    });
  }

  /** `given` is an id as a caller wrote it. It may be none. */
  async proxy(given: string | number): Promise<Proxy | undefined> {
    const id = asId(String(given));
    if (id === undefined) return undefined;
    return this.#proxies.get(String(id), async () => {
      const [proxy] = (await this.#targets.resolveProxies({ ids: [id] })).proxies;
      return (
        proxy && { value: { ...proxy, kind: 'proxy' } as Proxy, tags: [changeTag('proxy', id)] }
      );
    });
  }

  grant(userGroupId: number, { kind, id }: Agent | Proxy): Promise<Grant | undefined> {
    return this.#grants.get(`${userGroupId}/${kind}/${id}`, () =>
      kind === 'agent' ? this.#agentGrant(userGroupId, id) : this.#proxyGrant(userGroupId, id),
    );
  }

  /** As JSON. */
  policy(name: string): Promise<string | undefined> {
    return this.#policies.get(name, async () => {
      const { policyJson } = await this.#targets.resolvePolicy({ name });
      if (policyJson === undefined) return undefined;
      return { value: policyJson, tags: [changeTag('policy', name)], bytes: policyJson.length };
    });
  }

  price(request: ResolvePriceRequest): Promise<Price | undefined> {
    const { proxyId, upstream, serviceTier, model } = request;
    const key = `${proxyId}/${upstream}/${serviceTier.length}/${serviceTier}${model}`;
    return this.#prices.get(key, async () => {
      const { price } = await this.#targets.resolvePrice(request);
      const tags = [changeTag('prices', ALL), changeTag('proxy', proxyId)];
      return price && { value: price, tags, bytes: key.length };
    });
  }

  secret(reference: string): Promise<string | undefined> {
    return this.#secrets.get(reference, async () => {
      const { value } = await this.#vault.readValue({ reference });
      if (value === undefined) return undefined;
      return { value, tags: [changeTag('secret', reference)], bytes: value.length };
    });
  }

  async #agentGrant(userGroupId: number, agentId: number): Promise<Entry<Grant> | undefined> {
    const { grantId, rateLimit } = await this.#admission.resolveGrant({ userGroupId, agentId });
    if (grantId === undefined) return undefined;
    const tags = [changeTag('grant', grantId), changeTag('group', userGroupId)];
    return { value: { id: grantId, rateLimit }, tags };
  }

  async #proxyGrant(userGroupId: number, proxyId: number): Promise<Entry<Grant> | undefined> {
    const grant = await this.#admission.resolveProxyGrant({ userGroupId, proxyId });
    const { grantId, rateLimit, budget } = grant;
    if (grantId === undefined) return undefined;
    const rules = { tool: present(grant.tools), model: present(grant.models) };
    const tags = [changeTag('proxy-grant', grantId), changeTag('group', userGroupId)];
    return { value: { id: grantId, rateLimit, rules, budget }, tags };
  }
}

/** One for all spellings, or a stranger could fill the view with copies of one agent. */
function spellingOf(key: AgentKey): string {
  if ('address' in key) return `address:${key.address}`;
  if ('id' in key) return `id:${key.id.replace(/^0+/, '')}`;
  return `name:${key.name.replace(/[A-Z]/g, (letter) => letter.toLowerCase())}`;
}

function agentEntry({ cardJson, publicKey, personaJson, ...target }: AgentTarget): Entry<Agent> {
  const card = JSON.parse(cardJson) as AgentCard;
  const delivery = target.delivery as Agent['delivery'];
  const endpoints = delivery.mode === 'connected' ? [] : endpointsOf(card);
  const key = publicKey ? createPublicKey(publicKey) : undefined;
  const persona = personaJson ? readPersona(personaJson) : undefined;

  const tags = [changeTag('agent', target.id)];
  if (persona) tags.push(changeTag('persona-key', persona.signature.key_id));
  const value: Agent = { ...target, kind: 'agent', card, endpoints, delivery, key, persona };
  return { value, tags, bytes: cardJson.length + personaJson.length };
}

function asAgentRequest(key: AgentKey): ResolveAgentRequest | undefined {
  if ('address' in key) return address.safeParse(key.address).success ? key : undefined;
  if ('name' in key) return field.agentName.safeParse(key.name).success ? key : undefined;
  const id = asId(key.id);
  return id === undefined ? undefined : { id };
}

function asHolder({ id, name, userGroupId, status }: Agent): Holder {
  return {
    caller: Caller.create({ kind: 'agent', id, name, groupId: userGroupId, agentId: id }),
    expiresAt: undefined,
    refusal:
      status === 'inactive' ? `The agent ${name} is inactive, until an admin activates it` : '',
  };
}

/** The profile service has vouched for it already, and checks again when it is asked. */
function holderInA2p(kind: 'profile' | 'connection', value: string): Holder {
  const [number, name, ...scopes] = kind === 'profile' ? ['0', value] : value.split(' ');
  return {
    caller: Caller.create({ kind, id: Number(number), name, scopes }),
    expiresAt: undefined,
    refusal: '',
  };
}

function asId(text: string): number | undefined {
  return /^\d+$/.test(text) ? field.id.safeParse(Number(text)).data : undefined;
}
