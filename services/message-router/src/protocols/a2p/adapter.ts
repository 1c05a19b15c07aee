import type { Visitor } from '@waypost/proto/profile/v1/visits';
import { DID_RULE, isA2pDid } from '@waypost/wire/a2p/dids';
import { A2P_CODE } from '@waypost/wire/a2p/errors';
import { MAX_A2P_BYTES } from '@waypost/wire/a2p/requests';
import { isA2pSignature } from '@waypost/wire/a2p/signature';
import { NamedError } from '@waypost/wire/bridge/errors';
import {
  CONNECTION_TOKEN_PREFIX,
  type Credential,
  credentialDigest,
  readCredential,
} from '@waypost/wire/credentials';
import { WaypostError } from '@waypost/wire/errors';
import { parseJson } from '@waypost/wire/json';
import { decodeText } from '@waypost/wire/text';

import { REQUEST_BODY } from '../../http/read-body.ts';
import type { HttpResponder } from '../../http/responder.ts';
import type { Marks } from '../../identity/marks.ts';
import type { Call } from '../../pipeline/call.ts';
import type { Adapter, Intent, Origin, Plan } from '../../pipeline/contract.ts';
import type { RouterSettings } from '../../settings.ts';
import type { ProfileTarget, Views } from '../../views/views.ts';
import { Envelope, requireVersion } from './envelope.ts';
import type { Admitted, Errand, Operation } from './operations.ts';
import { proveSigner } from './prove.ts';

export interface A2pDependencies extends Pick<Admitted, 'visits' | 'proposals'> {
  views: Views;
  marks: Marks;
  settings: RouterSettings;
}

/** Without `did`, the profile is that of the connection token. */
export type Params = Partial<Record<'did' | 'proposalId', string>>;

/** A request about a profile. Whether its owner consents is for the profile service to say. */
export class A2pAdapter implements Adapter<ProfileTarget> {
  readonly protocol = 'a2p';
  readonly origin: Origin;
  readonly signal: AbortSignal;
  readonly credential: Credential | undefined;
  /** The body is needed to check the signature, and has a small limit of its own. */
  readonly bytes = 0;
  readonly #responder: HttpResponder;
  readonly #operation: Operation;
  readonly #params: Params;
  readonly #deps: A2pDependencies;
  readonly #envelope: Envelope;
  #body: Promise<Buffer> | undefined;
  #connection: Visitor | undefined;
  #signer: string | undefined;
  #errand: Errand | undefined;

  constructor(
    responder: HttpResponder,
    operation: Operation,
    params: Params,
    deps: A2pDependencies,
  ) {
    this.origin = responder.origin;
    this.signal = responder.signal;
    this.credential = readCredential(responder.headers);
    this.#responder = responder;
    this.#operation = operation;
    this.#params = params;
    this.#deps = deps;
    this.#envelope = new Envelope(responder);
  }

  get requested(): { kind: 'profile'; name: string } {
    return { kind: 'profile', name: this.#params.did ?? this.#connection?.profileDid ?? '' };
  }

  async findTarget(): Promise<ProfileTarget | undefined> {
    const token = this.#connectionToken;
    if (token) {
      const digest = credentialDigest(token);
      const { visitor, isInForce } = await this.#deps.visits.resolveConnection({ digest });
      if (isInForce) this.#connection = visitor;
    }
    const { name } = this.requested;
    if (!isA2pDid(name)) return undefined;
    const { isForOwner = false } = this.#operation;
    return { kind: 'profile', id: name, name, policyNames: [], isForOwner };
  }

  async prove(): Promise<Credential | undefined> {
    const { authorization } = this.#responder.headers;
    if (this.#connection) {
      const { connection, agentDid, profileDid } = this.#connection;
      return { kind: 'connection', value: `${connection} ${agentDid} ${profileDid}` };
    }
    if (this.#connectionToken) {
      throw new WaypostError('UNAUTHORIZED', 'The connection token is unknown, or has ended');
    }
    if (!isA2pSignature(authorization)) {
      if (this.credential?.kind === 'session') return this.credential;
      throw new WaypostError(
        'UNAUTHORIZED',
        "This needs an A2P-Signature, a connection token, or the owner's session",
      );
    }

    const { method, url, originalUrl } = this.#responder.request;
    const credential = await proveSigner(this.#deps, {
      authorization,
      method,
      paths: [...new Set([url, originalUrl, url.replace(/\?.*/s, '')])],
      body: await this.#readBody(),
      ownedDid: this.#operation.isForOwner ? this.#params.did : undefined,
    });
    this.#signer = credential.value;
    return credential;
  }

  async decode(): Promise<Intent<ProfileTarget>> {
    const { did, proposalId } = this.#params;
    const { headers, request } = this.#responder;
    const bytes = await this.#readBody();
    requireVersion(headers);
    if (did !== undefined && !isA2pDid(did))
      throw new NamedError('BAD_REQUEST', A2P_CODE.did, `The profile's DID ${DID_RULE}`);

    const body =
      bytes.length > 0 ? parseJson(decodeText(bytes, REQUEST_BODY), REQUEST_BODY) : undefined;
    const errand = (this.#errand = this.#operation.read({
      query: request.query,
      body,
      proposalId,
    }));
    const { name } = this.#operation;
    return {
      facts: { operation: name },
      reach: () => ({ capabilities: [`a2p.${name}`], hosts: [] }),
      screen: () => Promise.resolve(),
      prepare: (call, target) => this.#prepare(call, target, errand),
    };
  }

  fail(error: WaypostError, headers: Record<string, string>): void {
    this.#envelope.fail(error, headers, this.#errand?.scopes);
  }

  abort(reason: WaypostError): void {
    this.#responder.abort(reason);
  }

  get #connectionToken(): string | undefined {
    const token = this.credential?.value;
    return token?.startsWith(CONNECTION_TOKEN_PREFIX) ? token : undefined;
  }

  #readBody(): Promise<Buffer> {
    return (this.#body ??= this.#responder.readBytes(MAX_A2P_BYTES));
  }

  #prepare(call: Call, { name: profileDid }: ProfileTarget, errand: Errand): Plan {
    const { caller } = call;
    const { settings } = this.#deps;
    const { name, hourlyLimit } = this.#operation;
    const visitor = this.#connection ?? { profileDid, agentDid: this.#signer ?? '', connection: 0 };
    return {
      requests: 1,
      limits: [
        { of: [name, profileDid], limit: settings[hourlyLimit], period: 'an hour' },
        { of: [], limit: settings.WAYPOST_A2P_MINUTE_LIMIT, period: 'a minute' },
      ],
      deliver: async () => {
        const result = await errand.run({ ...this.#deps, visitor, caller });
        Object.assign(call.outcome, result.outcome);
        return this.#envelope.succeed(result, call.headers);
      },
    };
  }
}
