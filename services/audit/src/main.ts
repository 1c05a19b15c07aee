import { AuditLogServiceDefinition } from '@waypost/proto/audit/v1/log';
import { AuditProofServiceDefinition } from '@waypost/proto/audit/v1/proof';
import { AuditReportServiceDefinition } from '@waypost/proto/audit/v1/reports';
import { UsageServiceDefinition } from '@waypost/proto/audit/v1/usage';
import { WebhookServiceDefinition } from '@waypost/proto/audit/v1/webhooks';
import { VaultServiceDefinition } from '@waypost/proto/vault/v1/vault';
import { repeat } from '@waypost/runtime/background';
import { AUDIT } from '@waypost/runtime/nats/streams';
import { outboundSettings } from '@waypost/runtime/outbound/address-policy';
import { OutboundClient } from '@waypost/runtime/outbound/client';
import { Outbox } from '@waypost/runtime/postgres/outbox';
import type { Service } from '@waypost/runtime/service';

import { appendRecords } from './chain/append.ts';
import { readEntries } from './chain/entries.ts';
import { traceStoring } from './chain/telemetry.ts';
import { logHandlers } from './log/handlers.ts';
import { initialSchema } from './migrations/0001-initial.ts';
import { usageSchema } from './migrations/0002-usage.ts';
import { webhooksSchema } from './migrations/0003-webhooks.ts';
import { callTotalsSchema } from './migrations/0004-call-totals.ts';
import { callSeriesSchema } from './migrations/0005-call-series.ts';
import { callBlocksSchema } from './migrations/0006-call-blocks.ts';
import { groupUsageSchema } from './migrations/0007-group-usage.ts';
import { proofHandlers } from './proof/handlers.ts';
import { dropExpiredMonths } from './proof/retention.ts';
import { Signer } from './proof/signer.ts';
import { countFullBlocks } from './reports/blocks.ts';
import { reportHandlers } from './reports/handlers.ts';
import { auditSettings } from './settings.ts';
import type { Tables } from './tables.ts';
import { usageHandlers } from './usage/handlers.ts';
import { deleteOldTraffic } from './usage/retention.ts';
import { webhookHandlers } from './webhooks/handlers.ts';
import { tidyWebhooks } from './webhooks/housekeeping.ts';
import { WebhookSender } from './webhooks/sender.ts';

const HOUSEKEEPING_MS = 3_600_000;
const COUNTING_MS = 5000;

const settings = { ...auditSettings, ...outboundSettings };

export const service: Service<Tables, typeof settings> = {
  name: 'audit',
  settings,
  migrations: {
    '0001-initial': initialSchema,
    '0002-usage': usageSchema,
    '0003-webhooks': webhooksSchema,
    '0004-call-totals': callTotalsSchema,
    '0005-call-series': callSeriesSchema,
    '0006-call-blocks': callBlocksSchema,
    '0007-group-usage': groupUsageSchema,
  },

  start({ settings, log, db, inBulk, bus, peers, rpc, resources }) {
    const signer = new Signer(db, settings, log);
    rpc.add(AuditLogServiceDefinition, logHandlers(db));
    rpc.add(AuditProofServiceDefinition, proofHandlers(db, signer));
    rpc.add(AuditReportServiceDefinition, reportHandlers(db));
    rpc.add(UsageServiceDefinition, usageHandlers(db));
    resources.use(
      bus.consume(AUDIT, (batch) =>
        traceStoring(batch, () => appendRecords(inBulk, batch.flatMap(readEntries))),
      ),
    );
    const housekeeping = { task: 'delete old totals of traffic', everyMs: HOUSEKEEPING_MS, log };
    resources.use(repeat(housekeeping, () => deleteOldTraffic(db)));
    const counting = { task: 'count the calls in new records', everyMs: COUNTING_MS, log };
    resources.use(repeat(counting, (signal) => countFullBlocks(db, signal)));

    const everyMs = settings.WAYPOST_AUDIT_CHECKPOINT_SECONDS * 1000;
    const signing = { task: 'sign a checkpoint', everyMs, log };
    resources.use(
      repeat(signing, async () => {
        await signer.signEnd();
      }),
    );

    const days = settings.WAYPOST_AUDIT_RETENTION_DAYS;
    if (days > 0) {
      const retention = { task: 'drop expired records', everyMs: HOUSEKEEPING_MS, log };
      resources.use(repeat(retention, () => dropExpiredMonths({ db, signer, log }, days)));
    }

    const outbox = resources.use(new Outbox(db, bus, log));
    const outbound = resources.use(new OutboundClient('admin', settings));
    const webhooks = { db, outbox, outbound, vault: peers.client(VaultServiceDefinition), log };
    rpc.add(WebhookServiceDefinition, webhookHandlers(webhooks));
    resources.use(new WebhookSender(webhooks));
    resources.use(tidyWebhooks(webhooks));
  },
};
