// Exporting and importing a profile.
import type { Caller } from '@waypost/proto/common/v1/common';
import { ConsentServiceDefinition, type Receipt } from '@waypost/proto/profile/v1/consent';
import { ProfileServiceDefinition } from '@waypost/proto/profile/v1/profiles';
import { ProposalServiceDefinition } from '@waypost/proto/profile/v1/proposals';
import type { Peers } from '@waypost/runtime/grpc/client';
import { allPages, type Page } from '@waypost/wire/pages';
import { z } from 'zod';

import type { App } from '../../http/app.ts';
import {
  proposalSchema,
  receiptSchema,
  shapeProposal,
  shapeReceipt,
} from '../../protocols/a2p/shapes.ts';
import * as rest from '../schemas.ts';
import { didInPath, tags } from './common.ts';
import { accessSchema, shapeAccess } from './consent.ts';
import { profileSchema, shapeProfile } from './profiles.ts';

/** Of each list in an export, the newest. */
const MAX_EXPORTED = 10_000;

const exportSchema = z.object({
  profile: profileSchema,
  proposals: z.array(proposalSchema),
  receipts: z.array(receiptSchema),
  accesses: z.array(accessSchema),
});

export function addProfileTransferRoutes(api: App, peers: Peers): void {
  const profiles = peers.client(ProfileServiceDefinition);
  const consent = peers.client(ConsentServiceDefinition);
  const proposals = peers.client(ProposalServiceDefinition);

  /** A block is kept however old it is, or an import would let its agent in again. */
  async function receiptsOf(did: string, caller: Caller): Promise<Receipt[]> {
    const list = (onlyBlocking: boolean) =>
      newest(async (page) => {
        const { receipts } = await consent.listReceipts({ did, page, onlyBlocking }, { caller });
        return receipts;
      });
    const recent = await list(false);
    if (recent.length < MAX_EXPORTED) return recent;

    const listed = new Set(recent.map(({ receiptId }) => receiptId));
    const olderBlocks = (await list(true)).filter(({ receiptId }) => !listed.has(receiptId));
    return [...recent, ...olderBlocks];
  }

  api.get('/api/profiles/:did/export', {
    schema: {
      operationId: 'exportProfile',
      summary: 'All that is kept of a profile, as a file that can be imported',
      tags,
      params: didInPath,
      response: { 200: exportSchema, default: rest.failure },
    },
    async handler({ params: { did }, caller }, reply) {
      const as = { caller };
      const exported = {
        profile: shapeProfile((await profiles.exportProfile({ did }, as)).profile),
        proposals: await newest(async (page) =>
          (await proposals.listProposals({ did, page }, as)).proposals.map(shapeProposal),
        ),
        receipts: (await receiptsOf(did, caller)).map(shapeReceipt),
        accesses: await newest(async (page) =>
          (await consent.listAccesses({ did, page }, as)).accesses.map(shapeAccess),
        ),
      };
      reply.header('content-disposition', 'attachment; filename="profile.json"');
      return exported;
    },
  });

  api.post('/api/profiles/import', {
    schema: {
      operationId: 'importProfile',
      summary: 'Create a profile from an export, or from a profile alone',
      tags,
      body: z.looseObject({}),
      response: rest.returning(profileSchema),
    },
    async handler({ body, caller }) {
      const { profile } = await profiles.importProfile(
        { exportJson: JSON.stringify(body) },
        { caller },
      );
      return rest.ok(shapeProfile(profile));
    },
  });
}

function newest<Item>(read: (page: Page) => Promise<Item[]>): Promise<Item[]> {
  return allPages(read, MAX_EXPORTED);
}
