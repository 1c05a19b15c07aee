import { randomBytes } from 'node:crypto';

import type { ConsentServiceDefinition } from '@waypost/proto/profile/v1/consent';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { connectionRequest, consentPolicy, recordId } from '@waypost/wire/a2p/policy';
import { CONNECTION_TOKEN_PREFIX, credentialDigest } from '@waypost/wire/credentials';
import { notFound } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import { parseInput, parseRequest } from '@waypost/wire/validation';
import { z } from 'zod';

import { newId } from '../ids.ts';
import { objectIn, withChanges } from '../profiles/document.ts';
import type { OpenProfile, Profiles } from '../profiles/store.ts';
import { listAccesses } from './accesses.ts';
import { unprovableIn } from './policies.ts';
import {
  issueReceipt,
  presentReceipt,
  type ReceiptRow,
  receiptsOf,
  requireRoomForConnection,
  revokeAccess,
  unblock,
} from './receipts.ts';

const listRequest = z.object({ page: field.page });
const receiptRequest = z.object({ receiptId: recordId });

export function consentHandlers(profiles: Profiles): Handlers<ConsentServiceDefinition> {
  return {
    putConsentPolicy: ({ did, policyJson }, { caller }) =>
      profiles.asOwner(caller, did, async (profile) => {
        const given = parseInput(consentPolicy, objectIn(policyJson), { whole: 'The policy' });
        const policy = { ...given, id: given.id ?? newId('policy') };
        const before = profile.document.accessPolicies;
        const index = before.findIndex(({ id }) => id === policy.id);
        const accessPolicies = index < 0 ? [...before, policy] : before.with(index, policy);

        await profile.save(withChanges(profile.document, { accessPolicies }));
        profile.audit('policy_set', { revision: profile.row.revision });
        return { policyJson: JSON.stringify(policy), unprovable: unprovableIn(policy) };
      }),

    deleteConsentPolicy: ({ did, policyId }, { caller }) =>
      profiles.asOwner(caller, did, async (profile) => {
        const before = profile.document.accessPolicies;
        const accessPolicies = before.filter(({ id }) => id !== policyId);
        if (accessPolicies.length === before.length) throw notFound('Policy');
        await profile.save({ ...profile.document, accessPolicies });
        profile.audit('policy_deleted', { revision: profile.row.revision });
        return {};
      }),

    listReceipts: (request, { caller }) =>
      profiles.asOwner(caller, request.did, async (profile) => {
        const { rows, total } = await fetchPage(
          receiptsOf(profile).$if(request.onlyBlocking, (all) =>
            all.where('blocksAgent', '=', true),
          ),
          parseRequest(listRequest, request).page,
        );
        return { receipts: rows.map((row) => presentReceipt(profile, row)), total };
      }),

    revokeReceipt: (request, { caller }) =>
      profiles.asOwner(caller, request.did, async (profile) => {
        const receipt = await findReceipt(profile, request);
        await revokeAccess(profile, receipt);
        profile.audit('access_revoked', { receipt_id: receipt.id, agent_did: receipt.agentDid });
        return {};
      }),

    unblockAgent: (request, { caller }) =>
      profiles.asOwner(caller, request.did, async (profile) => {
        const { agentDid } = await findReceipt(profile, request);
        await unblock(profile, agentDid);
        profile.audit('agent_unblocked', { agent_did: agentDid });
        return {};
      }),

    createConnection: (request, { caller }) =>
      profiles.asOwner(caller, request.did, async (profile) => {
        const { agentDid, scopes, mayPropose, days } = parseRequest(connectionRequest, request);
        await requireRoomForConnection(profile);
        const token = CONNECTION_TOKEN_PREFIX + randomBytes(24).toString('hex');
        const receipt = await issueReceipt(profile, {
          agentDid,
          consentMethod: 'explicit_grant',
          tokenDigest: credentialDigest(token),
          hours: days * 24,
          terms: {
            grantedScopes: scopes,
            deniedScopes: [],
            permissions: mayPropose ? ['read_scoped', 'propose'] : ['read_scoped'],
          },
        });
        profile.audit('connection_created', { receipt_id: receipt.receiptId, agent_did: agentDid });
        return { token, receipt };
      }),

    listAccesses: (request, { caller }) =>
      profiles.asOwner(caller, request.did, (profile) =>
        listAccesses(profile, parseRequest(listRequest, request).page),
      ),
  };
}

function findReceipt(profile: OpenProfile, request: { receiptId: string }): Promise<ReceiptRow> {
  const { receiptId } = parseRequest(receiptRequest, request);
  return receiptsOf(profile)
    .where('id', '=', receiptId)
    .executeTakeFirstOrThrow(() => notFound('Receipt'));
}
