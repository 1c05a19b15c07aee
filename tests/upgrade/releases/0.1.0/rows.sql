-- Every secret in here is for tests only.
set session_replication_role to replica;
create table audit.records_202612 partition of audit.records FOR VALUES IN (202612);

delete from audit.call_days;
insert into audit.call_days (day, digest, month, caller_name, caller_email, proxy_id, proxy_name, tools, blocked, calls, risk_sum, first_at, last_at, first_sequence, last_sequence) overriding system value values
  ('2026-12-20 00:00:00+00', 'cTEcTdw52CMBhf2uBnk7Ir0u6A24BEKqY8348W4L3fI=', '202612', 'key-2', '', '', '', '', 'false', '3', '0', '2026-12-20 05:28:24.099+00', '2026-12-20 05:28:24.335+00', '17', '25'),
  ('2026-12-20 00:00:00+00', 'deQE3B7o5jgd+5MDiTnyfKmN6QFrllyTwaNyoqSjSAU=', '202612', 'key-2', '', '1', 'models', '', 'false', '1', '0', '2026-12-20 05:28:24.855+00', '2026-12-20 05:28:24.855+00', '38', '38'),
  ('2026-12-20 00:00:00+00', 'YJfhKe8vKElzBhJq1OVoypd7BT60UNW8145La2Y2qsw=', '202612', 'ann@example.com', 'ann@example.com', '2', 'tools', 'search', 'false', '1', '0', '2026-12-20 05:28:25.491+00', '2026-12-20 05:28:25.491+00', '45', '45'),
  ('2026-12-20 00:00:00+00', 'P6PBGLg7upAK4sJzZoljLayTHMgVyxJXGbqxq3HYkBE=', '202612', 'assistant', '', '', '', '', 'false', '3', '0', '2026-12-20 05:28:26.025+00', '2026-12-20 05:28:26.092+00', '52', '56');

delete from audit.call_series;
insert into audit.call_series (span_seconds, start, kind, band, calls, refused, failed) overriding system value values
  ('60', '2026-12-20 05:28:00+00', 'agent', '26', '1', '0', '0'),
  ('60', '2026-12-20 05:28:00+00', 'agent', '18', '1', '0', '0'),
  ('60', '2026-12-20 05:28:00+00', 'llm', '23', '1', '0', '0'),
  ('60', '2026-12-20 05:28:00+00', 'mcp', '20', '1', '0', '0'),
  ('60', '2026-12-20 05:28:00+00', 'agent', '22', '2', '0', '0'),
  ('60', '2026-12-20 05:28:00+00', 'agent', '19', '2', '0', '0'),
  ('3600', '2026-12-20 05:00:00+00', 'agent', '22', '2', '0', '0'),
  ('3600', '2026-12-20 05:00:00+00', 'agent', '26', '1', '0', '0'),
  ('3600', '2026-12-20 05:00:00+00', 'mcp', '20', '1', '0', '0'),
  ('3600', '2026-12-20 05:00:00+00', 'agent', '18', '1', '0', '0'),
  ('3600', '2026-12-20 05:00:00+00', 'agent', '19', '2', '0', '0'),
  ('3600', '2026-12-20 05:00:00+00', 'llm', '23', '1', '0', '0');

delete from audit.chain_head;
insert into audit.chain_head (is_only_row, sequence, hash, month) overriding system value values
  ('true', '64', E'\\x6a9ea985ff3c549de911326fe1be1dde6981828b023a0f4cb0e9a68aac4a78c5', '202612');

delete from audit.group_usage_days;
insert into audit.group_usage_days (day, group_id, llm_requests, mcp_requests, input_tokens, cache_read_tokens, cache_write_tokens, output_tokens, cost, unpriced_requests, estimated_requests) overriding system value values
  ('2026-12-20', '1', '1', '1', '1000', '200', '0', '500', '6000000', '0', '0'),
  ('2026-12-20', '-1', '1', '1', '1000', '200', '0', '500', '6000000', '0', '0');

delete from audit.kysely_migration;
insert into audit.kysely_migration (name, "timestamp") overriding system value values
  ('0000-outbox', '2026-12-20T05:26:39.034Z'),
  ('0001-initial', '2026-12-20T05:26:39.042Z'),
  ('0002-usage', '2026-12-20T05:26:39.046Z'),
  ('0003-webhooks', '2026-12-20T05:26:39.050Z'),
  ('0004-call-totals', '2026-12-20T05:26:39.053Z'),
  ('0005-call-series', '2026-12-20T05:26:39.055Z'),
  ('0006-call-blocks', '2026-12-20T05:26:39.058Z'),
  ('0007-group-usage', '2026-12-20T05:26:39.062Z');

delete from audit.kysely_migration_lock;
insert into audit.kysely_migration_lock (id, is_locked) overriding system value values
  ('migration_lock', '0');

delete from audit.outbox;
insert into audit.outbox (id, stream, payload) overriding system value values
  ('3', 'WAYPOST_AUDIT', E'\\x0ad2010a2430316132393165632d343366362d376265382d383739622d636338636339356638356434120f776562686f6f6b2e757064617465641a0c08fdce9dd90610808f97c103224d0a047573657210011a0561646d696e220561646d696e322438363638353661652d303166662d343737392d623466362d3534303737643961663534383a093132372e302e302e3142046e6f64652a240a07776562686f6f6b1201311a16687474703a2f2f3132372e302e302e313a31393437333a160a0b6465736372697074696f6e120746696e616e6365');

delete from audit.records;
insert into audit.records (sequence, id, type, occurred_at, service, caller_kind, caller_id, caller_name, caller_email, group_id, source_ip, user_agent, target_type, target_id, target_name, trace_id, details, hash, month) overriding system value values
  ('1', '01a291ec-1f7b-70de-a58d-afd851323e9c', 'user.created', '2026-12-20 05:28:20.603+00', 'auth', 'system', NULL, 'auth', NULL, NULL, NULL, NULL, 'user', '1', 'admin', NULL, '{"role": "admin"}', E'\\xd84c3bbb32cf8af50fcbdf5a28f777f8e60656da343858ea4bde9a05f002f4b2', '202612'),
  ('2', '01a291ec-22a3-7b2c-965e-48bb9f09ed33', 'login.succeeded', '2026-12-20 05:28:21.411+00', 'auth', 'anonymous', NULL, NULL, NULL, NULL, '127.0.0.1', 'node', 'user', '1', 'admin', NULL, '{}', E'\\xcf24255741d528c1fcbd490abd8b57426135915e079a3dc324c3dd355fd6454b', '202612'),
  ('3', '01a291ec-24b4-7cbb-8ca1-f74550ac6625', 'master_key.rotation_started', '2026-12-20 05:28:21.94+00', 'token-vault', 'system', NULL, 'master key rotation', NULL, NULL, NULL, NULL, 'master_key', '79d4ff6fcc3ad1cd', NULL, NULL, '{"old_key_id": "a6e5afd4fa59eaec"}', E'\\xaf7f0ffe1a67a14b48c6eb2e5bdd40797508cd510b0c4d3fbb8707bfcbe74575', '202612'),
  ('4', '01a291ec-28b9-7a16-942f-d5f25268b07f', 'master_key.rotation_finished', '2026-12-20 05:28:22.969+00', 'token-vault', 'system', NULL, 'master key rotation', NULL, NULL, NULL, NULL, 'master_key', '79d4ff6fcc3ad1cd', NULL, NULL, '{"rewrapped": "7", "old_key_id": "a6e5afd4fa59eaec", "unreadable": "0"}', E'\\xacd7af92362c2fbe0c7fcd5a6fc99328f42ee5d34eb5354aa5712da61b097d05', '202612'),
  ('5', '01a291ec-2937-7c36-ac50-321485ce916a', 'group.created', '2026-12-20 05:28:23.095+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'group', '1', 'research', NULL, '{"name": "research", "description": "", "monthly_budget": "100.00"}', E'\\xb822ef250b84f531e8ff1f97732279fe14c4fe837f49fb8e58d35392d5b8b00b', '202612'),
  ('6', '01a291ec-294c-7d43-831f-5619a0a11a36', 'api_key.created', '2026-12-20 05:28:23.116+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'api_key', '1', 'key-2', NULL, '{"user_group_id": "1"}', E'\\x0ce3f3e1e9b7ceadb0909f9b2da75b02ed10e1d82157bf93f240089b726c9141', '202612'),
  ('7', '01a291ec-2960-7445-88b5-1b7b6391c8cd', 'api_key.created', '2026-12-20 05:28:23.136+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'api_key', '2', 'key-3', NULL, '{"expires_at": "2027-01-19T05:28:23.132Z", "user_group_id": "1"}', E'\\x9200eb713d3bcfa26e10cbcb324b8224e2e5b8c8abdd149d4ca3b4af377f8abc', '202612'),
  ('8', '01a291ec-2974-7787-b5fb-ccb669cfc7ea', 'api_key.created', '2026-12-20 05:28:23.156+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'api_key', '3', 'key-4', NULL, '{"user_group_id": "1"}', E'\\xaac46e8520423a0079be889b459bc540afdc56c601e7cd144dda6be4bac3a48f', '202612'),
  ('9', '01a291ec-298a-7a11-9eca-4af36f667ac6', 'api_key.revoked', '2026-12-20 05:28:23.178+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'api_key', '3', 'key-4', NULL, '{"user_group_id": "1"}', E'\\x2863db6d986a93cd826c9c8adf399318e9bdd0eaee361ca002cc6bfb4eee28e3', '202612'),
  ('10', '01a291ec-2aa2-7e7a-96d5-6285abc92c51', 'user.created', '2026-12-20 05:28:23.458+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'user', '2', 'zoe', NULL, '{"role": "member", "email": "", "username": "zoe", "user_group_id": "1"}', E'\\x69ba34e4d745336f0766941ea695b03ecfa85115a5ffe14b11ae821826e11812', '202612'),
  ('11', '01a291ec-2ba3-7d23-9c52-9dec068a63ce', 'login.failed', '2026-12-20 05:28:23.715+00', 'auth', 'anonymous', NULL, NULL, NULL, NULL, '127.0.0.1', 'node', NULL, NULL, NULL, NULL, '{"reason": "unknown user"}', E'\\xbc10beb2b2f3c88de0d1002b264d1dc9e3dd0fc06172b459e02a4c3bf9fbb6a6', '202612'),
  ('12', '01a291ec-2be9-7591-b75b-0c87e9223063', 'webhook.created', '2026-12-20 05:28:23.785+00', 'audit', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'webhook', '1', 'http://127.0.0.1:19473', NULL, '{"url": "http://127.0.0.1:19473", "description": "", "event_types": "budget.exceeded"}', E'\\x6bc687fa0e7c9e614bd2b60200a3cf45e76419eeec7bcc27479c718641a97edc', '202612'),
  ('13', '01a291ec-2c00-74e2-af0a-ae0837b325d2', 'webhook.tested', '2026-12-20 05:28:23.808+00', 'audit', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'webhook', '1', 'http://127.0.0.1:19473', NULL, '{"event_id": "01a291ec-2bfd-7820-aa13-2c98e1eb7d98"}', E'\\xd009fc91ce0717b2772bec67a763e7c5dc7545a9ebca653b4cb890e64134f7cc', '202612'),
  ('14', '01a291ec-2c39-755d-bb79-769fded0f177', 'policy.created', '2026-12-20 05:28:23.865+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'policy', 'card-numbers', 'card-numbers', NULL, '{}', E'\\x4d784cd7cf7bef521a80e5776bb4c17d587b818da8b63e804043fed4443581aa', '202612'),
  ('15', '01a291ec-2c96-7cba-bd5c-44c537933d13', 'agent.created', '2026-12-20 05:28:23.958+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'agent', '1', 'cartographer', NULL, '{"card": "set", "mode": "direct", "name": "cartographer", "status": "active", "card_key": "none", "credential": "vault://agents/94b38a5f-4f20-41ab-a34b-fc8fcb42f4c4", "visibility": "public", "policy_names": "card-numbers", "mailbox_depth": "1000", "max_concurrency": "1000", "timeout_seconds": "0", "mailbox_age_seconds": "86400"}', E'\\x7521af19435791226cc90f5b4435f816e30959533e14996938b76728c2ef3add', '202612'),
  ('16', '01a291ec-2cc5-7116-8dd0-6f6e10739a1c', 'grant.created', '2026-12-20 05:28:24.005+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'grant', '1', NULL, NULL, '{"active": "true", "agent_id": "1", "rate_limit": "1000", "user_group_id": "1", "user_group_name": "research"}', E'\\x1a1211039af40a45faadb511200fcc46cfdca2b46269ca13741bd28ea07c7564', '202612'),
  ('17', '01a291ec-2cd7-7133-bc5e-26ea98edb9b7', 'call.admitted', '2026-12-20 05:28:24.099+00', 'message-router', 'apikey', '1', 'key-2', NULL, '1', '127.0.0.1', 'node', 'agent', '1', 'cartographer', NULL, '{"protocol": "a2a", "operation": "send_message", "rate_limit": "1000", "risk_score": "0"}', E'\\x3777a2d54c3dca9b22e8581eea10b273f096cc12f8733b1563a3bdb075ed5d4e', '202612'),
  ('18', '01a291ec-2cd7-7133-bc5e-26ea98edb9b7', 'call.finished', '2026-12-20 05:28:24.135+00', 'message-router', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"status": "200", "task_id": "e9ca0275-c380-4ed6-9caa-1c2949589fca", "risk_score": "0", "duration_ms": "111"}', E'\\xa223f0735ca1237a634ccb916cfe46a8db21424fcd3c51d44931e1966ea00378', '202612'),
  ('19', '01a291ec-2d54-7db5-8af1-6552cbe6c137', 'agent.created', '2026-12-20 05:28:24.148+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'agent', '2', 'laptop', NULL, '{"card": "set", "mode": "connected", "name": "laptop", "status": "active", "card_key": "none", "visibility": "public", "mailbox_depth": "1000", "max_concurrency": "1000", "timeout_seconds": "0", "mailbox_age_seconds": "86400"}', E'\\xc6f6866b862ce11c7ed4ca8c1e8ddbc1be6e35705fc3750fd33312d551d50a47', '202612'),
  ('20', '01a291ec-2d76-7889-a23a-57bcd652ceed', 'grant.created', '2026-12-20 05:28:24.182+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'grant', '2', NULL, NULL, '{"active": "true", "agent_id": "2", "rate_limit": "1000", "user_group_id": "1", "user_group_name": "research"}', E'\\x5376e14cc17936556b727a8c5640736a2c07834f2333e6515c539e90f3d3a616', '202612'),
  ('21', '01a291ec-2d98-70e8-8ca0-3fd875d44686', 'api_key.created', '2026-12-20 05:28:24.216+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'api_key', '4', 'key-5', NULL, '{"agent_id": "2", "user_group_id": "1"}', E'\\x1183627ad4b3e7e83264e42270acbc338341efbf7abb8dad0336451d39639f2e', '202612'),
  ('22', '01a291ec-2dcb-71ae-bd96-f9c618de8841', 'agent_secret.stored', '2026-12-20 05:28:24.267+00', 'token-vault', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'agent', '2', NULL, NULL, '{"name": "own"}', E'\\x9b3d356c522eb9fbbdc5a0ea3a1de6c2d99746e5c9f3270f3f3ff89a180cfd7e', '202612'),
  ('23', '01a291ec-2dd4-74d2-8a67-0cc473925dac', 'call.admitted', '2026-12-20 05:28:24.299+00', 'message-router', 'apikey', '1', 'key-2', NULL, '1', '127.0.0.1', 'node', 'agent', '2', 'laptop', NULL, '{"protocol": "a2a", "operation": "send_message", "rate_limit": "1000"}', E'\\x95479ddb3bdc4012bc931e87864ddaa39450a6efb6c11e64cad75e919e940a7e', '202612'),
  ('24', '01a291ec-2dd4-74d2-8a67-0cc473925dac', 'call.finished', '2026-12-20 05:28:24.331+00', 'message-router', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"status": "200", "task_id": "31cc3a99-8035-4f0f-8419-eb7c0c68f43c", "duration_ms": "55"}', E'\\x5be284183b5a3da7e60442c9f18a831809a0a272120b2ac7db6f225dc5e084bf', '202612'),
  ('25', '01a291ec-2e0e-75bc-8a30-db649f272ff4', 'call.admitted', '2026-12-20 05:28:24.335+00', 'message-router', 'apikey', '1', 'key-2', NULL, '1', '127.0.0.1', 'node', 'agent', '2', 'laptop', NULL, '{"protocol": "a2a", "operation": "send_message", "rate_limit": "1000"}', E'\\x3c649d9f039ef9303bb8454aee68a21614809ccb6e8f23520cf4b67be072e918', '202612'),
  ('26', '01a291ec-2e0e-75bc-8a30-db649f272ff4', 'call.finished', '2026-12-20 05:28:24.359+00', 'message-router', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"status": "200", "task_id": "7215c28e-023e-44d4-a515-fbbda97a0a58", "duration_ms": "25"}', E'\\xb142c34465ad772121b620b09f1648d4d410edbaabd1551853f31a2b5f7a5574', '202612'),
  ('27', '01a291ec-2e4e-7ed2-ae08-c83aedee577b', 'agent.created', '2026-12-20 05:28:24.398+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'agent', '3', 'assistant', NULL, '{"card": "set", "mode": "connected", "name": "assistant", "status": "active", "card_key": "none", "visibility": "public", "mailbox_depth": "1000", "max_concurrency": "1000", "timeout_seconds": "0", "mailbox_age_seconds": "86400"}', E'\\xd8fccf28e7c584d4997e03061457bc5661f072781f145a52697ca66a194f6a77', '202612'),
  ('28', '01a291ec-2e80-7cb4-b230-15caf06e7379', 'grant.created', '2026-12-20 05:28:24.448+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'grant', '3', NULL, NULL, '{"active": "true", "agent_id": "3", "rate_limit": "1000", "user_group_id": "1", "user_group_name": "research"}', E'\\x6d5d5c2b8e3950e0e0b30c1d2029d1adcbe94e9a74fdf46d772ab6564add751a', '202612'),
  ('29', '01a291ec-2ec6-7535-b249-9df0df50767d', 'agent.identity_changed', '2026-12-20 05:28:24.518+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'agent', '3', 'assistant', NULL, '{"address": "did:a2p:agent:local:assistant", "public_key": "set", "shared_secret": "set", "user_group_id": "1"}', E'\\x2fd4e05249a1eb4d94c8741a742a90d1cb93053c960d293b4eab83a347ecab19', '202612'),
  ('30', '01a291ec-2ee7-77b5-90b7-c178aff42539', 'persona_key.trusted', '2026-12-20 05:28:24.551+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'persona_key', '8c994a8f8f5464f5', 'author', NULL, '{}', E'\\x67c6565833cb821a9fb337afbb1d772cce9024ddc9b6ca9942050bf7e8201d4b', '202612'),
  ('31', '01a291ec-2f10-7431-bd62-bc468ee80c23', 'persona.created', '2026-12-20 05:28:24.592+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'persona', 'reader', 'Reader', NULL, '{"version": "1.0.0"}', E'\\xe66ac3a640fd7d395f514b6c722fbe822ab7c1eca1c02afd3a167068f4d24693', '202612'),
  ('32', '01a291ec-2f29-708e-b98e-bb32088beec9', 'agent.persona_changed', '2026-12-20 05:28:24.617+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'agent', '3', 'assistant', NULL, '{"persona": "reader", "version": "1.0.0"}', E'\\x29871d648387df1ea3ed1e9ba6200e56646c25a818610a9809d46090991cd147', '202612'),
  ('33', '01a291ec-2f4c-71ee-a2e2-40c6791e9889', 'peer.created', '2026-12-20 05:28:24.652+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'peer', '1', 'other-hub', NULL, '{"url": "http://127.0.0.1:19473", "user_group_id": "1"}', E'\\xc186152d0c68ebd2e71667fd82d205422138a1bbb4132f328ef8c19cfce6c358', '202612'),
  ('34', '01a291ec-2f68-71c0-807f-d57147826aef', 'secret.stored', '2026-12-20 05:28:24.68+00', 'token-vault', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'secret', 'vault://secrets/llm', 'llm', NULL, '{}', E'\\x13fea865181caa1af417df502ef5fd339ecc297ea8c776dee4b69bbc343f6a4f', '202612'),
  ('35', '01a291ec-2f7f-7d9d-8a8d-3246f5449c05', 'price.set', '2026-12-20 05:28:24.703+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'price', '1', 'own-model', NULL, E'{"rates": "{\\"input\\":2000000000,\\"output\\":8000000000}"}', E'\\x549b4099635838b2a23aa73f738aa2a8a2f6773741f8d000ff71a69ba540c413', '202612'),
  ('36', '01a291ec-2fa9-75de-800f-e5457c6ff34b', 'proxy.created', '2026-12-20 05:28:24.745+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'proxy', '1', 'models', NULL, '{"name": "models", "type": "llm", "target": "http://127.0.0.1:19473", "credential": "vault://secrets/llm"}', E'\\xe85506e5748a20c4b5aa12cf03387f9c687f3c0ac4ea63ba795372db1b7f71af', '202612'),
  ('37', '01a291ec-2fcb-7ae3-9110-9021b88c5a33', 'proxy_grant.created', '2026-12-20 05:28:24.78+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'proxy_grant', '1', NULL, NULL, '{"active": "true", "proxy_id": "1", "rate_limit": "1000", "permissions": "{}", "denied_tools": "", "allowed_tools": "*", "denied_models": "o3", "user_group_id": "1", "allowed_models": "*"}', E'\\x8bb08980945253a52bf0d9e85109092194a65472a862d49c0ee8a2a84b1eb19c', '202612'),
  ('38', '01a291ec-2fdf-7cc1-b10c-16d1a1ba015b', 'call.admitted', '2026-12-20 05:28:24.855+00', 'message-router', 'apikey', '1', 'key-2', NULL, '1', '127.0.0.1', 'node', 'proxy', '1', 'models', NULL, '{"path": "/v1/chat/completions", "model": "own-model", "method": "POST", "protocol": "llm", "operation": "chat.completions", "rate_limit": "1000", "request_bytes": "65"}', E'\\x2488956a395a6abbdc513e5c771880ceac99917e697261e9f530818bb8984a3a', '202612'),
  ('39', '01a291ec-2fdf-7cc1-b10c-16d1a1ba015b', 'call.finished', '2026-12-20 05:28:24.867+00', 'message-router', 'apikey', '1', NULL, NULL, '1', NULL, NULL, 'proxy', '1', 'models', NULL, '{"path": "/v1/chat/completions", "status": "200", "protocol": "llm", "duration_ms": "68", "billed_model": "own-model", "input_tokens": "1000", "cost_nano_usd": "6000000", "output_tokens": "500", "request_bytes": "65", "response_bytes": "281", "cache_read_tokens": "200"}', E'\\x58f56ae00ff252a847e32c7de8d12bd277674b46f20dee9c6d418b6a6c9fbed6', '202612'),
  ('40', '01a291ec-3053-77f0-924d-f833aa47336a', 'provider.created', '2026-12-20 05:28:24.915+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'provider', '1', 'provider-6', NULL, '{"name": "provider-6", "type": "custom", "issuer": "", "scopes": "", "auth_url": "http://127.0.0.1:19473/provider/authorize", "client_id": "gateway", "token_url": "http://127.0.0.1:19473/provider/token", "auth_params": "", "userinfo_url": "http://127.0.0.1:19473/provider/user", "secret_reference": "vault://providers/a91f1bd1-5ac4-4745-92cd-7aa3d16129cc", "token_auth_method": "client_secret_post"}', E'\\x80deffb95bdf1d2fa3d8856cd046882648537a5b3ce7b66e7cab925c348ff597', '202612'),
  ('41', '01a291ec-3074-73b4-8c4a-41177778a7e3', 'rule.created', '2026-12-20 05:28:24.948+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'rule', '1', 'rule-4359efff', NULL, '{"name": "rule-4359efff", "role": "member", "type": "email", "value": "ann@example.com", "active": "true", "priority": "0", "description": "", "provider_id": "null", "user_group_id": "1"}', E'\\x460ad39dfcb6a92d13522bd2d0ca054dcec7543f89569fd0afa81d3a87c96b1c', '202612'),
  ('42', '01a291ec-30ae-7642-a16b-1a8eda971f80', 'proxy.created', '2026-12-20 05:28:25.006+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'proxy', '2', 'tools', NULL, E'{"name": "tools", "type": "mcp", "oauth": "{\\"enabled\\":true,\\"mode\\":\\"gateway\\",\\"providerId\\":1,\\"allowedRedirects\\":[],\\"requireConsent\\":true}", "target": "http://127.0.0.1:19473"}', E'\\x23a218a1799c3787924c9c874ac274a8c8db26c72b774f2f5a25e3752fce0914', '202612'),
  ('43', '01a291ec-30e0-7434-888d-d33e34f66210', 'proxy_grant.created', '2026-12-20 05:28:25.056+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'proxy_grant', '2', NULL, NULL, '{"active": "true", "proxy_id": "2", "rate_limit": "1000", "permissions": "{}", "denied_tools": "", "allowed_tools": "*", "denied_models": "o3", "user_group_id": "1", "allowed_models": "*"}', E'\\xc2ae8b2aaa88be049f59d97785d43247e7c2c8cdf7ca08dc9f3aa0cd33582a02', '202612'),
  ('44', '01a291ec-321c-76a0-8560-4bd697a9afe6', 'oauth.session.created', '2026-12-20 05:28:25.372+00', 'auth', 'anonymous', NULL, NULL, NULL, NULL, '127.0.0.1', 'node', 'user', '3', 'ann@example.com', NULL, '{"proxy_id": "2", "client_id": "B4i2btaFP-JvBB8eHddGm05ErqaiEjZFUlqDcFfOE_6", "session_id": "2", "provider_id": "1", "user_group_id": "1"}', E'\\xe33eba664b4cdd5d491ae898382a36b58147a0373ef5262dc013e9bbf962d2c8', '202612'),
  ('45', '01a291ec-327c-705e-bcda-945fdb3ce2eb', 'call.admitted', '2026-12-20 05:28:25.491+00', 'message-router', 'user', '3', 'ann@example.com', 'ann@example.com', '1', '127.0.0.1', 'node', 'proxy', '2', 'tools', NULL, '{"path": "/", "tool": "search", "method": "POST", "protocol": "mcp", "operation": "tools/call", "rate_limit": "1000", "request_bytes": "73"}', E'\\x5b040ae7dd2090e7e5b14146f9c0594354b026deba20e7f50585179b62550c7a', '202612'),
  ('46', '01a291ec-327c-705e-bcda-945fdb3ce2eb', 'call.finished', '2026-12-20 05:28:25.503+00', 'message-router', 'user', '3', NULL, NULL, '1', NULL, NULL, 'proxy', '2', 'tools', NULL, '{"path": "/", "status": "200", "protocol": "mcp", "duration_ms": "35", "request_bytes": "73", "response_bytes": "78"}', E'\\x3406d1713af274308ebb6b9209450a9a70ceca836041e189c7c598c754845edf', '202612'),
  ('47', '01a291ec-32c3-74c6-951c-a32d4fd910bf', 'signing_key.rotated', '2026-12-20 05:28:25.539+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'signing_key', 'waypost-dFXkB7XiS_Sqb3Dq-gXc-2cAOcAtBO3hl82OHTq7W9A', NULL, NULL, '{}', E'\\xad31910b97fa47019d1ed5124384551e1cd3b2630a8c22437fa6bcf6ae291cd7', '202612'),
  ('48', '01a291ec-32d8-7395-ab84-1cdbe888e93c', 'client.created', '2026-12-20 05:28:25.56+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'client', '1', 'planner', NULL, '{"scopes": "agent:*", "user_group_id": "1"}', E'\\x0d5285033bcf9e79f19a0c0535b532fa834ac70520f66887192786243e6a4cc6', '202612'),
  ('49', '01a291ec-33fd-769a-9da3-5e736a997c08', 'login.succeeded', '2026-12-20 05:28:25.853+00', 'auth', 'anonymous', NULL, NULL, NULL, NULL, '127.0.0.1', 'node', 'user', '2', 'zoe', NULL, '{}', E'\\xf486a33b101c39b72b87e8d56712a25956749fa888bda83deb60469d3456c5fe', '202612'),
  ('50', '01a291ec-3454-7024-befe-64f9e9e36a65', 'profile.created', '2026-12-20 05:28:25.94+00', 'profile', 'user', '2', 'zoe', NULL, '1', '127.0.0.1', 'node', 'profile', 'did:a2p:user:local:487b50508855b73da69eecfb', NULL, NULL, '{}', E'\\x8ef1f239684c2293d11c6b4be37409c4a4a59d9ff92c3199968f7095d991526f', '202612'),
  ('51', '01a291ec-347f-78cc-96a9-fb49b3df7252', 'profile.policy_set', '2026-12-20 05:28:25.983+00', 'profile', 'user', '2', 'zoe', NULL, '1', '127.0.0.1', 'node', 'profile', 'did:a2p:user:local:487b50508855b73da69eecfb', NULL, NULL, '{"revision": "2"}', E'\\xcc90947f97aca21ff3cca8b1717e10abac53d5a1cf71fd8cc7efe8d33a8edf1d', '202612'),
  ('52', '01a291ec-348c-7fb0-a4f1-7c8be49a0cae', 'call.admitted', '2026-12-20 05:28:26.025+00', 'message-router', 'agent', '3', 'assistant', NULL, '1', '127.0.0.1', NULL, 'profile', 'did:a2p:user:local:487b50508855b73da69eecfb', 'did:a2p:user:local:487b50508855b73da69eecfb', NULL, '{"persona": "reader 1.0.0", "protocol": "a2p", "operation": "request_access"}', E'\\xef2cf3f9e400b47f623be1f850c1b437e6443e193db71c77c7b07649253c9d65', '202612'),
  ('53', '01a291ec-348c-7fb0-a4f1-7c8be49a0cae', 'call.finished', '2026-12-20 05:28:26.05+00', 'message-router', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"status": "200", "purpose": "personalization", "receipt_id": "rcpt_e52541d8ad7ce7f536ecb841", "duration_ms": "53"}', E'\\x11019fec594373ba52cb7a83497f4f9e4d92e5db87f45b213785b5c9e59ea9e3', '202612'),
  ('54', '01a291ec-34c2-737d-ae51-29ee0e28b1fa', 'call.admitted', '2026-12-20 05:28:26.06+00', 'message-router', 'agent', '3', 'assistant', NULL, '1', '127.0.0.1', NULL, 'profile', 'did:a2p:user:local:487b50508855b73da69eecfb', 'did:a2p:user:local:487b50508855b73da69eecfb', NULL, '{"persona": "reader 1.0.0", "protocol": "a2p", "operation": "read_profile"}', E'\\x4dc659c2e83752ec08bbae3bb84aac313c5698e564872ab16533659eca948874', '202612'),
  ('55', '01a291ec-34c2-737d-ae51-29ee0e28b1fa', 'call.finished', '2026-12-20 05:28:26.081+00', 'message-router', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"status": "200", "duration_ms": "31"}', E'\\xf0dbd26544d6c4bdf2231d42d809a0cbe45d6fc79d00aec575ab9900e32c6680', '202612'),
  ('56', '01a291ec-34e3-7463-9f14-16acd4396842', 'call.admitted', '2026-12-20 05:28:26.092+00', 'message-router', 'agent', '3', 'assistant', NULL, '1', '127.0.0.1', NULL, 'profile', 'did:a2p:user:local:487b50508855b73da69eecfb', 'did:a2p:user:local:487b50508855b73da69eecfb', NULL, '{"persona": "reader 1.0.0", "protocol": "a2p", "operation": "propose_memory"}', E'\\xe853e832552df950a7bda066614012bd092f1f04de85ee14de85c2d1d6d97231', '202612'),
  ('57', '01a291ec-3513-7e59-8363-0a2b3d1b6edd', 'profile.connection_created', '2026-12-20 05:28:26.131+00', 'profile', 'user', '2', 'zoe', NULL, '1', '127.0.0.1', 'node', 'profile', 'did:a2p:user:local:487b50508855b73da69eecfb', NULL, NULL, '{"agent_did": "did:a2p:agent:local:notebook", "receipt_id": "rcpt_1c68b0910eee94e08d62bbcd"}', E'\\x9542217476b2546b30ed1629252c8357e6bf46a0dd23ef12d043d3d80ddf0aa8', '202612'),
  ('58', '01a291ec-34e3-7463-9f14-16acd4396842', 'call.finished', '2026-12-20 05:28:26.115+00', 'message-router', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"status": "201", "duration_ms": "31", "proposal_id": "prop_3e8b32fa154a4abfb7acb8a1"}', E'\\xc27c8a044293fc9f20ed41fa4de9ec4a626641535b7b2d6b7ce73c2e94995bd3', '202612'),
  ('59', '01a291ec-352e-7bcd-9dd1-f81511404366', 'profile.created', '2026-12-20 05:28:26.158+00', 'profile', 'user', '2', 'zoe', NULL, '1', '127.0.0.1', 'node', 'profile', 'did:a2p:user:local:cde2003684710eaa94804d32', NULL, NULL, '{}', E'\\xcb72cba26069c681c29209f75821371d7ec0a5000efaffb0a0547e52232734e3', '202612'),
  ('60', '01a291ec-3542-706d-98b8-65f61a63defa', 'profile.erased', '2026-12-20 05:28:26.178+00', 'profile', 'user', '2', 'zoe', NULL, '1', '127.0.0.1', 'node', 'profile', 'did:a2p:user:local:cde2003684710eaa94804d32', NULL, NULL, '{}', E'\\xd9eb8c109a5a781d11f63c61ef775ec12b595f65f27dc2ce7b4ec17dd7955df9', '202612'),
  ('61', '01a291ec-36b4-747a-a9d3-4c96074dfc6d', 'login.succeeded', '2026-12-20 05:28:26.548+00', 'auth', 'anonymous', NULL, NULL, NULL, NULL, '127.0.0.1', 'node', 'user', '2', 'zoe', NULL, '{}', E'\\x9f9544ada579263dd87b699779a04be249e953a00728be3c8c618191a3a108ad', '202612'),
  ('62', '01a291ec-36c0-79db-81ec-d4aff4082b8a', 'agent.created', '2026-12-20 05:28:26.56+00', 'registry', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'agent', '4', 'desktop', NULL, '{"card": "set", "mode": "connected", "name": "desktop", "status": "active", "card_key": "none", "visibility": "public", "mailbox_depth": "1000", "max_concurrency": "1000", "timeout_seconds": "0", "mailbox_age_seconds": "86400"}', E'\\x051f12c353ba8497cef0041652eec51cb580dc09db9973e2b28bf59556b241b4', '202612'),
  ('63', '01a291ec-36d7-7d9e-86af-8f48c9ac1940', 'grant.created', '2026-12-20 05:28:26.584+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'grant', '4', NULL, NULL, '{"active": "true", "agent_id": "4", "rate_limit": "1000", "user_group_id": "1", "user_group_name": "research"}', E'\\xc277d27d9f5f9e099bfa12f35da4eecbd9a4e143f3d9d6dd1164bb65368305f5', '202612'),
  ('64', '01a291ec-36ef-7ece-b576-8aad51e23f66', 'api_key.created', '2026-12-20 05:28:26.607+00', 'auth', 'user', '1', 'admin', NULL, NULL, '127.0.0.1', 'node', 'api_key', '5', 'key-7', NULL, '{"agent_id": "4", "user_group_id": "1"}', E'\\x6a9ea985ff3c549de911326fe1be1dde6981828b023a0f4cb0e9a68aac4a78c5', '202612');

delete from audit.statements;
insert into audit.statements (kind, sequence, hash, signed_at, signed_by, signature) overriding system value values
  ('checkpoint', '60', 'd9eb8c109a5a781d11f63c61ef775ec12b595f65f27dc2ce7b4ec17dd7955df9', '2026-12-20T05:28:26.259Z', 'MCowBQYDK2VwAyEAw2tfBTBxAMVJm1C1y5ChgkzCuW2nkbMJGqOlNYaqoBY=', 'hBFjbSWz4I4E+KIHMtZnPJVVPGu1xrngP1IFU6CFA2TZrZNPDgZZ2/Xs20G6Z3Obo+RBKR9d8zwtGcjtGq7xCg==');

delete from audit.traffic_minutes;
insert into audit.traffic_minutes (proxy_id, minute, path, requests, failures, duration_ms, bytes, alerts) overriding system value values
  ('1', '2026-12-20 05:28:00+00', '/v1/chat/completions', '1', '0', '68', '346', '0'),
  ('2', '2026-12-20 05:28:00+00', '/', '1', '0', '35', '151', '0');

delete from audit.usage_days;
insert into audit.usage_days (day, group_id, api_key_id, proxy_id, model, llm_requests, mcp_requests, input_tokens, cache_read_tokens, cache_write_tokens, output_tokens, cost, unpriced_requests, estimated_requests) overriding system value values
  ('2026-12-20', '1', '1', '1', 'own-model', '1', '0', '1000', '200', '0', '500', '6000000', '0', '0'),
  ('2026-12-20', '1', '0', '2', '', '0', '1', '0', '0', '0', '0', '0', '0', '0');

delete from audit.webhook_deliveries;
insert into audit.webhook_deliveries (id, webhook_id, event_id, event_type, body, status, attempts, response_status, error, created_at, last_attempt_at, due_at) overriding system value values
  ('1', '1', '01a291ec-2bfd-7820-aa13-2c98e1eb7d98', 'webhook.test', '{"type":"webhook.test","timestamp":"2026-12-20T05:28:23.805Z","data":{"id":"01a291ec-2bfd-7820-aa13-2c98e1eb7d98","target":{"type":"webhook","id":"1","name":null},"details":{}}}', 'pending', '4', '503', 'The receiver answered HTTP 503', '2026-12-20 05:28:23.803619+00', '2026-12-20 05:28:30.61127+00', '2026-12-20 05:28:38.09201+00');

delete from audit.webhooks;
insert into audit.webhooks (id, url, description, event_types, active, secret_reference, previous_secret_reference, previous_secret_expires_at, created_at, updated_at) overriding system value values
  ('1', 'http://127.0.0.1:19473/webhook', 'Finance', '{budget.exceeded}', 'true', 'vault://webhooks/031bb99d-9f04-44f2-9132-664a9ddcee6d', NULL, NULL, '2026-12-20 05:28:23.780051+00', '2026-12-20 05:28:29.940954+00');

delete from auth.access_tokens;
insert into auth.access_tokens (hash, record_key, sealed_record_id, session_id, client_id, scopes, expires_at) overriding system value values
  (E'\\x34ab2b314e690f0a17ebc7d515a359b228daa3275086dc80fe4b332a0bb30259', E'\\xf243dde5c9f51804c32bd3950b03f254ad54f7ead32b925bdc2a1e5d081adea9', E'\\x09b34edab1b51e72261ec2c48875b0a0f99056c02506719649726adc6adbe66307281f46713ab8230ed18de9147bdf1890128fe7c794e652b61714bc30ba317a5757a9a0a568c1', NULL, '1', '{agent:*}', '2026-12-21 05:28:25.589+00'),
  (E'\\xb5285b7d4e009278e3458207f6f066aa308b82f372429b98631c5411d9b83774', E'\\x7a833b67f2042d94481040f2c681fb2d44577dbcad999bda678e8d99dcec1e8f', E'\\x8e790c3097eee9630c8aa9fbb2228df0a3c99bc7b287658172438ac3a01256fb27f60d7d644882453c4e7300fe5b32d04a1dc28dc13cb2a367222afd77a8952027aec35d0eccd0', '988b02c5-f5dd-4b61-82ab-962e6ab62d06', NULL, '{proxy:2}', '2026-12-21 05:28:25.453+00');

delete from auth.agent_grants;
insert into auth.agent_grants (id, agent_id, user_group_id, rate_limit, active, created_at, updated_at) overriding system value values
  ('1', '1', '1', '1000', 'true', '2026-12-20 05:28:24.003048+00', '2026-12-20 05:28:24.003048+00'),
  ('2', '2', '1', '1000', 'true', '2026-12-20 05:28:24.180689+00', '2026-12-20 05:28:24.180689+00'),
  ('3', '3', '1', '1000', 'true', '2026-12-20 05:28:24.446365+00', '2026-12-20 05:28:24.446365+00'),
  ('4', '4', '1', '1000', 'true', '2026-12-20 05:28:26.581737+00', '2026-12-20 05:28:26.581737+00');

delete from auth.api_key_counts;
insert into auth.api_key_counts (block, count) overriding system value values
  ('0', '1'),
  ('0', '1'),
  ('0', '1'),
  ('0', '1'),
  ('0', '1');

delete from auth.api_keys;
insert into auth.api_keys (id, name, description, user_group_id, agent_id, key_prefix, key_hash, expires_at, revoked_at, last_used_at, request_count, created_at, proxy_id) overriding system value values
  ('1', 'key-2', '', '1', NULL, 'uag_2GT3', E'\\x76aea882c3873eadf2e69490c8cecbc58604cf96c6404852a9015d0a370574ef', NULL, NULL, '2026-12-20 05:28:24.856+00', '4', '2026-12-20 05:28:23.111088+00', NULL),
  ('2', 'key-3', '', '1', NULL, 'test-onl', E'\\x15a3c35cc88d1bed15279704bbdfedd30e3690853b03190b2dd0a10df1f8f7ff', '2027-01-19 05:28:23.132+00', NULL, NULL, '0', '2026-12-20 05:28:23.132879+00', NULL),
  ('3', 'key-4', '', '1', NULL, 'uag_sMAN', E'\\x61f57712a39605e1ca020bd82f1f44e9b28e1b08ea457b768a74157cc0ea5f4c', NULL, '2026-12-20 05:28:23.17544+00', NULL, '0', '2026-12-20 05:28:23.154603+00', NULL),
  ('4', 'key-5', '', '1', '2', 'uag_B6WQ', E'\\xe31474570476355af59a65bf68263b8ddfe6bb6c7cfc8606a8f37dc278235cae', NULL, NULL, NULL, '0', '2026-12-20 05:28:24.213214+00', NULL),
  ('5', 'key-7', '', '1', '4', 'uag_MjeX', E'\\x6aad9a5eb381d9fa7c21ce3759079188b1240411152cd0d06b9902f734305c0d', NULL, NULL, NULL, '0', '2026-12-20 05:28:26.60557+00', NULL);

delete from auth.buckets;
insert into auth.buckets (proxy_grant_id, holder, missing, counted_at) overriding system value values
  ('1', 'apikey:1', '10', '2026-12-20 05:28:24.849501+00'),
  ('2', 'user:3', '10', '2026-12-20 05:28:25.489138+00');

delete from auth.budget_leases;
insert into auth.budget_leases (id, user_group_id, sequence, held, forfeited, synced_at) overriding system value values
  ('9ffc9a4e-a750-4e10-a2f7-28894a568042', '1', '5', '0', '0', '2026-12-20 05:28:26.482258+00');

delete from auth.connections;
insert into auth.connections (id, user_id, purpose, is_handed_out) overriding system value values
  ('9133fc1d-e94b-417d-bf3d-9596bedd0f5d', '3', '', 'false');

delete from auth.counted_reports;
insert into auth.counted_reports (id, counted_at) overriding system value values
  ('7f229388-6fc3-4193-9fe5-b342636f34fe', '2026-12-20 05:28:25.241867+00'),
  ('b3d9c8f8-12d4-410c-8111-cd17d02b3ccf', '2026-12-20 05:28:24.734408+00'),
  ('d122282e-d47f-4cec-9f2f-9b80a372a883', '2026-12-20 05:28:24.229643+00');

delete from auth.kysely_migration;
insert into auth.kysely_migration (name, "timestamp") overriding system value values
  ('0000-outbox', '2026-12-20T05:26:38.849Z'),
  ('0001-initial', '2026-12-20T05:26:38.861Z'),
  ('0002-proxies', '2026-12-20T05:26:38.869Z'),
  ('0003-budget-alerts', '2026-12-20T05:26:38.871Z'),
  ('0004-oauth', '2026-12-20T05:26:38.891Z'),
  ('0005-key-counts', '2026-12-20T05:26:38.893Z');

delete from auth.kysely_migration_lock;
insert into auth.kysely_migration_lock (id, is_locked) overriding system value values
  ('migration_lock', '0');

delete from auth.login_failures;
insert into auth.login_failures (scope, failures, window_ends_at) overriding system value values
  ('account-and-address:6382b3cc881412b77bfcaeed026001c00d9e3025e66c20f6e7e92f079851462a:127.0.0.1', '1', '2026-12-20 05:33:23.711159+00'),
  ('account:6382b3cc881412b77bfcaeed026001c00d9e3025e66c20f6e7e92f079851462a', '1', '2026-12-20 05:33:23.711159+00'),
  ('address:127.0.0.1', '1', '2026-12-20 05:33:23.711159+00');

delete from auth.oauth_clients;
insert into auth.oauth_clients (id, client_id, name, user_group_id, scopes, sealed_secret, created_at) overriding system value values
  ('1', 'machine_ee7e44fd37f26ac6cbeda6f6', 'planner', '1', '{agent:*}', E'\\x5592db823c6edf91f309a32a07de1217b0c5951fc5752875000d41d2de183ea3fbe157ece2e5bdc12db1c7f8d454d99683c7cd83375a1f3ca9005013b4ff5b7ea323689bba1f49', '2026-12-20 05:28:25.55762+00');

delete from auth.oauth_records;
insert into auth.oauth_records (key, kind, sealed, session_id, expires_at, consumed_at) overriding system value values
  (E'\\x1cd8df2fadb176e55d35a63f99c85d81c37c2843cd3c49abf226d743bb956ec1', 'Grant', E'\\x3c11f6711ea84b0b72d6287f411bfbc71f547280f0254841a061416c080c88ab3051bc6d7da1aad091bd4997e4b615c280a8c2d8ceeef95fb0eac4292b32dda18d19e3239fa705663467ab5b20e140270765c1726e9c5b22bab0174b2ce3e09640478e575160f7816475d7477eac8c5d4deba1fac2dadea058176f0f47f6d36459d7c813f922ce5b8ae40200ff97b5184264ed48b198626b9406490f62a45df8dbb3402d65f2fd37e55a5792ec8909a94894d6f33adf40dd8f2d52c6202126dd42b2db2e6d4be58628cd11b59833d58c80407cbdbb2fb371aa7f0d44dfefaa622ed77d2bfe235591cee4ae29dfac410e78356ffa989d1551afd592e6104e40c2eab8862579693017c416d8375026da78a4abcfc1cc88b01a846c0e51c8fd56e5ff', '988b02c5-f5dd-4b61-82ab-962e6ab62d06', '2027-01-19 05:28:25.379387+00', NULL),
  (E'\\x75f55d1b3c9bc843ce4a41fee9d0758b9358d189f9297547022b4703f475a6b7', 'RefreshToken', E'\\x72cad2baa81b4726c9ad685849fa6684366820d703ce1b45106ea895c9d0c1f7ea394fd936c7670888c653a90edd169e191769c53c887c873e3f70edeb793f731a5aa6d28f88dd8e223eae64865f7043ba67454c38780dc6c7b0046312893d3c4cf549e65a64db6654ca02c303c742bfd4c4a314fa73d43d90ccf1d309fb02ca29c6e049c7af1326dbd89706ee982bdd2c04674502826fdabcc4c1b9f5de0ea0e55732f8967159a99b19835e1c3ec1c9b84aa72ee8b36953c65481a67d8b86cfb4fd762d7cd8c352013d16b8b72800de55f0d088e8f9bee2b376fe87edb399fd794817d515673189019ee75b1290a6920bc94a5ddc7ee1558a4a017d7ae26c9da5eac4bdf0e8ac48b4b0b1d86887d2361431af7b09763a048fbb70ab00045408a3771a4589534771ca9fd2b1ca069e7ba7b077d57b9ddb1c0216273184f34ee86ccbe9ca9d1b3656e744c6cd6e493a2cd79c5d204a24938ce1871724f5f26c21b19ded87583921460441049a2e5e8639a8fc97b435a9c61d043387c92cb784e7a185547011687946a63178c348a22a7b779ebaa1a025bba1a9a20c63768ed7102645324992bf5f62dff91f7bfc30b62096b9b591667a231c08a4b251c909032bae35a1ecc8c46fad3c648f8707600898f2', '988b02c5-f5dd-4b61-82ab-962e6ab62d06', '2027-01-19 05:28:25.452078+00', NULL),
  (E'\\x7a833b67f2042d94481040f2c681fb2d44577dbcad999bda678e8d99dcec1e8f', 'AccessToken', E'\\xd0bd16400cd0db3effcb9ff613112b70ac45153d5903cda7c20e7e9eacd17796ee9f6a2a7db8f856d7cde5f2a4778c5d2dbc8076cb4411e5151ecff59cc40b2c1a3dfef916a1c80a5c926b57a6f2ea93dc05c63f5616ba18c1209a976f2d5ae3a428d859578650a669fcb1a31a5c5dfb42b1854c8ea2d1b7a9071c4822ed0c93776061a7b80dca67f5acd3d229821b56a5d859305441408f6c444924c205c4d05cae5e3d302c0ed2bdb160de7261e0ffc537e0bcbeb102b308fc154c41d633be08f3e117c04dc231aa5edda59809650d7f99a15cfffe7515ce62c14b8c198405d9549bcbedfb2ce3dcde039d66e363cb326445b20e0ec7fee97a25a5e8271b9405a70a4b757ceab18b992b2409fec5c1eb5e70154e0dad75410c17632291ed886283aa89f94a341084d9b0a0b4ccda91a80549148416459b492af613166f31bcf939ad37a8477d663823b4017e0a1f747c13fa442b9a0fb909fa5b955a089c80fcee13f217bb124bda6a9c300c419470300d476ee0747891c1a31b4ff141a663a701b2c33bb3569e9235398cc3e13a25c03d79204f', '988b02c5-f5dd-4b61-82ab-962e6ab62d06', '2026-12-21 05:28:25.450083+00', NULL),
  (E'\\xa0d4fa06fb0e083f961f118d944c29b0a4f3ba17e98a5c1eee2dc899fc8c5dfb', 'Client', E'\\x9a1043876661cf6db1abf3f78bdd195796a8d7ac64e83785907a9f95cbb4ebb04b17d7ec9095d535e42387781fcf2a562ba6a87a0907ce86ee7ebbc231d14a1c53ac3813f594199266d00747fbf546811d84c3f3fe7aead82bf0418057bf44fe4bc8329c674b2efe4ae55a73bb8dc67b737d8e91f19c5d268dcf37fba02debaf93b89b960ed88b586acf53346e7d8d8f5c1a7ed9a203bf49c814d29cc8e85610d817fbfb4306f735f453d0d95ed85c4241f17bb2a76ef5ab325264fc064bd7ad2e8caea586f5734ee328ca330cb85d3e7dd1e96dfb05cb14c3054fc23b13f27de3d301edda198aab6e62e3fdd83273d53c7ba7526401f7bdd80403866f584548b632a1d12b839f4eb9564ed8441dc97eb6dc4b4d98ab74647577f2501b78fbe5f91070eb00d8f08b96f13d198c2c613905d823c971c282df97ec6dc9ca33b600f8b7b96c2a1168d76524f4cf3a68138966d14c2b97a20b51d9c430cc089cfade111f15d287ee66683e761a8bfe6cc67324468841725c1162cfe171e2d059ede418116935bec1249caab82d73d839a6cf4153fc0330c75626301e65a515027b5b850c8191ea7f2468dd3f2ebc307cf9c7357e3efd74ec14002ba80cb322588b5b1039b12b3fc10d9f17eb8fcd188b3733289312abb1435b9277fb8d820b44b0c80a371dd2e37f2d2e9db166efbfd672f5675cf1a6699b3888a709da9b4a5efdedd5ff39e9f202851075d9955f94c3cc8fb18aa6b1829ded6b008f294ee18b33aa118f6f42769346e75aaf6f19fe0ad01cda445f1d351f8ebae67187', NULL, '2028-01-24 05:28:25.45486+00', NULL),
  (E'\\xf243dde5c9f51804c32bd3950b03f254ad54f7ead32b925bdc2a1e5d081adea9', 'ClientCredentials', E'\\x9b8dd3d6249de7240aa0d67992c605229f2348e9f808245edc05dc2b6615dd5dc98a3f62f2c2385e5d6e79f271b6895e844b103a2a53f2ff458a568e71064f8f243d18d17dfe10b75ea909607999e4d7cf9a80f604c3ccea0a822a1ef06da98d7642b8f23f8f0af17691ad2f2f407974ab027414285950e5f17bbf18e9a1340395c9c9e1581ae8c0d407299df5db7832d43445a07d9867d9689abbfd3af8d0bf5f43e01db76e01af81353d1d18b6af873b477d9e89ccd9691a2e0de77f6efe6b3d7331e1c4862c5b0b07cb1dbc8a05bfdba71e95e3d7c4403e597c9fa5afd1f7a03c6a31ba731fb52cda90798e2d', NULL, '2026-12-21 05:28:25.588164+00', NULL),
  (E'\\xfff98274aa6a4f3c6d2e9d0403a8d07efabe9b0caa3abc1cfc77d6d4c80dc590', 'AuthorizationCode', E'\\xf23d1c92a770910dc9bb3f676592c0c745cbdf85e233f7956cb7bcf6424f345c4b029e550e83ba9fdd69a78719c194121b4af4d98b2d510319d60165cb2af66d4079470f9ff208ffc469913809ec293113c8c96c6105cca226cee8f9fccd0fede05b59752731329ba50c095d809f0b9507b4a4bfec92e4df059e5f7f905bf6c2cb139e98e217ebc9b9355ad8850d5b5b70a3886f10b9166a1890c29225c457c3863330386e2f5f3408d77e892d98a7c8eee655514141601a9fba269fb3d1933edc03e1904149a2231c664a5ce00c3ccd8a1362a187455d781e9d1483707b6c77dba9b23cc4f3f556a29bfb664c540ae68efdb6eaa3ea3b5798f275cbdd6f1040f741aee278b687ab5f828555e83454916039ff16db78cdcff48e3ffd03fef25613fb5dbf33f15decb17d4efb073bc2615e8604f435a0cc8bce9b3bea8279efae36c3ef98a9b5bddd33be82c5f73e6b55aa686b46e82796176599c0d7e3bb9361ba90ec078612e43c2b7359a4e4b7c3d3bf766776c9294e73c156a578277a0308f50cc33203842f9821d57cf3c85e80ddf566435fd1c25cfebda48abce7812ecc01cbdf35efc73435f9a5e928ba12bd4c65b46f7958fb6564c43c0b30bc9a20d83c676417c8cd96589f98c9174c8ccc5613f8570df2ff95c01e28c039711421a30646cb2ac58961be045bf64c6ed3c255065e18cffb220e22b83b37749c00a9aaac87bc98b8c67acc158b8a4a4bc3e88b3a8a8e9496db9c384aa3f4bbf99532cf99', '988b02c5-f5dd-4b61-82ab-962e6ab62d06', '2026-12-20 05:29:25.411802+00', '2026-12-20 05:28:25.429+00');

delete from auth.outbox;
insert into auth.outbox (id, stream, payload) overriding system value values
  ('34', 'WAYPOST_AUDIT', E'\\x0ac3010a2430316132393165632d333764362d373564332d393365352d373661383634666336396130120d67726f75702e757064617465641a0c08face9dd9061080bbcb8f03224d0a047573657210011a0561646d696e220561646d696e322438363638353661652d303166662d343737392d623466362d3534303737643961663534383a093132372e302e302e3142046e6f64652a140a0567726f75701201311a0872657365617263683a190a0b6465736372697074696f6e120a5265616473206d617073'),
  ('35', 'WAYPOST_CHANGES', E'\\x0a0567726f7570120131'),
  ('36', 'WAYPOST_AUDIT', E'\\x0a720a2430316132393165632d343532332d376566362d613764352d386361636131613537633439120f6c6f67696e2e7375636365656465641a0b08fece9dd90610c0c5ef73221c0a09616e6f6e796d6f75733a093132372e302e302e3142046e6f64652a0e0a04757365721201321a037a6f65');

delete from auth.providers;
insert into auth.providers (id, name, type, enabled, client_id, secret_reference, issuer, auth_url, token_url, userinfo_url, redirect_uri, scopes, auth_params, token_auth_method, send_resource, trust_email, created_at, updated_at) overriding system value values
  ('1', 'provider-6', 'custom', 'true', 'gateway', 'vault://providers/a91f1bd1-5ac4-4745-92cd-7aa3d16129cc', '', 'http://127.0.0.1:19473/provider/authorize', 'http://127.0.0.1:19473/provider/token', 'http://127.0.0.1:19473/provider/user', NULL, '{}', '{}', 'client_secret_post', 'false', 'false', '2026-12-20 05:28:24.913464+00', '2026-12-20 05:28:24.913464+00');

delete from auth.proxy_grants;
insert into auth.proxy_grants (id, proxy_id, user_group_id, rate_limit, active, permissions, allowed_tools, denied_tools, allowed_models, denied_models, created_at, updated_at) overriding system value values
  ('1', '1', '1', '1000', 'true', '{}', '{*}', '{}', '{*}', '{o3}', '2026-12-20 05:28:24.77721+00', '2026-12-20 05:28:24.77721+00'),
  ('2', '2', '1', '1000', 'true', '{}', '{*}', '{}', '{*}', '{o3}', '2026-12-20 05:28:25.054355+00', '2026-12-20 05:28:25.054355+00');

delete from auth.quota_leases;
insert into auth.quota_leases (id, grant_id, permits, counts_until) overriding system value values
  ('1', '1', '10', '2026-12-20 05:29:44.095407+00'),
  ('2', '2', '10', '2026-12-20 05:29:44.298129+00');

delete from auth.request_counts;
insert into auth.request_counts (scope, count, window_ends_at) overriding system value values
  ('8934f5e3a13c962eb8189c76e604eb8eb7350846a553ad0dea7cc622df764558', '9', '2026-12-20 05:29:24.898453+00');

delete from auth.sessions;
insert into auth.sessions (id, user_id, created_at, expires_at, number, rule_id, connection_id, client_id, client_name, proxy_id, last_used_at, is_expiry_announced) overriding system value values
  ('028874b3-a883-4553-aab1-159c33ed449e', '2', '2026-12-20 05:28:26.540934+00', '2027-01-19 05:28:26.545+00', '4', NULL, NULL, NULL, NULL, NULL, '2026-12-20 05:28:29.959+00', 'false'),
  ('6702b152-9a7b-49d8-b69b-ebdc7b1b3ca5', '2', '2026-12-20 05:28:30.237881+00', '2027-01-19 05:28:30.241+00', '5', NULL, NULL, NULL, NULL, NULL, '2026-12-20 05:28:30.961+00', 'false'),
  ('866856ae-01ff-4779-b4f6-54077d9af548', '1', '2026-12-20 05:28:21.393616+00', '2027-01-19 05:28:21.397+00', '1', NULL, NULL, NULL, NULL, NULL, '2026-12-20 05:28:30.874+00', 'false'),
  ('988b02c5-f5dd-4b61-82ab-962e6ab62d06', '3', '2026-12-20 05:28:25.346145+00', '2027-01-19 05:28:25.456+00', '2', '1', '9133fc1d-e94b-417d-bf3d-9596bedd0f5d', 'B4i2btaFP-JvBB8eHddGm05ErqaiEjZFUlqDcFfOE_6', 'Chatbot', '2', '2026-12-20 05:28:25.48+00', 'false'),
  ('c25b9051-a2c6-4538-a1ff-a41740153c21', '2', '2026-12-20 05:28:25.847846+00', '2027-01-19 05:28:25.85+00', '3', NULL, NULL, NULL, NULL, NULL, '2026-12-20 05:28:25.876+00', 'false');

delete from auth.sign_in_rules;
insert into auth.sign_in_rules (id, name, type, value, provider_id, user_group_id, role, priority, active, description, created_at, updated_at) overriding system value values
  ('1', 'rule-4359efff', 'email', 'ann@example.com', NULL, '1', 'member', '0', 'true', '', '2026-12-20 05:28:24.946003+00', '2026-12-20 05:28:24.946003+00');

delete from auth.signing_keys;
insert into auth.signing_keys (kid, public_jwk, secret_reference, created_at, retired_at) overriding system value values
  ('waypost-JWwa4Ut2F9nzNUUzwzIhoO0ehwGJy0vajnh9btjuK3w', '{"e": "AQAB", "n": "kxZa4UmeOYVcTk7PZV7qJkKKYr8t1b9iy1eiVvz2ZMRKiuwg-sflFoqZ90aYKvyURMvS2xblt5c11g8PewR_BP0VGLZ0iC5YJvn-wb77ME9Yi5OrboJIFun9zqO5d6EoKCI35gF9giyZR4HSAlEcBmtGDclZgnwotozzVdPNG2BbonIpkq7km3SufLoZSZ7BK7ROwUQPKhqUsMqdodgQux5tItk9ckfotKXUPFBpjAut2K_KshAP9qvrqQJS5sycCoYJrI-DzGNEss9_zsBGBjC1prKdN1mEj1lVD8GOxJh0uFwbf_H7yY7ve409BU08WEbhV2Las2ab81XR7X7vRQ", "alg": "RS256", "kid": "waypost-JWwa4Ut2F9nzNUUzwzIhoO0ehwGJy0vajnh9btjuK3w", "kty": "RSA", "use": "sig"}', 'vault://auth/signing-key-3e91e925-08db-4692-9949-61c8472e01d8', '2026-12-20 05:28:20.341716+00', '2026-12-20 05:28:25.538543+00'),
  ('waypost-dFXkB7XiS_Sqb3Dq-gXc-2cAOcAtBO3hl82OHTq7W9A', '{"e": "AQAB", "n": "4eeVlNngYp0Yt6gXLusZh4tN33tUJktydpWiXPAFsmR__c2eA9pq7Nqmk6c4fKOx5kpmCgwnPuvzFUiwupOpmHax-SRt69Ywyubc1AlgekiYVf3SB4T1HNS2DtJkpqCZbzEs19pEuUiJc2ARnslRrC08swY0jtS5X5mDHk269NJuEWblHS6mVKeNJCe9mkai26gSzZgzaYL6yWjfoi1-RaywhWNhYVsHXeYWVqI_daOiLKHN8sAeDYFQE1wFb0tOoXPtLZ9PQw40PwMa1vzTFXvp183ohF5z6-IHG1ePVDOIcHKHcGiG7sHHKoDmAxTt6J2C4_ge6ZUGhHt1d3d8uQ", "alg": "RS256", "kid": "waypost-dFXkB7XiS_Sqb3Dq-gXc-2cAOcAtBO3hl82OHTq7W9A", "kty": "RSA", "use": "sig"}', 'vault://auth/signing-key-49258bcc-4d08-4725-811c-db2d0cd0b6fc', '2026-12-20 05:28:25.539676+00', NULL);

delete from auth.spending;
insert into auth.spending (user_group_id, month, spent, alerts) overriding system value values
  ('1', '2026-12-01', '6000000', '{}');

delete from auth.user_groups;
insert into auth.user_groups (id, name, description, active, created_at, updated_at, monthly_budget, warning_threshold, block_at_threshold) overriding system value values
  ('1', 'research', 'Reads maps', 'true', '2026-12-20 05:28:23.092471+00', '2026-12-20 05:28:26.837+00', '100000000000', '0.8', 'false');

delete from auth.users;
insert into auth.users (id, username, email, role, user_group_id, password_hash, active, created_at, updated_at, provider_id, subject, display_name) overriding system value values
  ('1', 'admin', '', 'admin', NULL, '$scrypt$ln=15,r=8,p=3$J8xz1vDxWMrGuzmL3uF7Mg$D3nIPqYrh25fHWGmtg_VJ5i8Hie7k201nFhJiFsZCGw', 'true', '2026-12-20 05:28:20.599474+00', '2026-12-20 05:28:20.599474+00', NULL, NULL, ''),
  ('2', 'zoe', '', 'member', '1', '$scrypt$ln=15,r=8,p=3$O006p4Gi8EIPc8D9Ay1wKw$KyrKXxxsoflWJSaWD8LXBJ3Qi1PZ2IcIJ43BEXI8iZ4', 'true', '2026-12-20 05:28:23.454346+00', '2026-12-20 05:28:23.454346+00', NULL, NULL, ''),
  ('3', 'ann@example.com', 'ann@example.com', 'member', '1', '', 'true', '2026-12-20 05:28:25.346145+00', '2026-12-20 05:28:25.346145+00', '1', 'ann', '');

delete from message_router.contexts;
insert into message_router.contexts (agent_id, id, owner, used_at) overriding system value values
  ('1', 'maps', 'apikey:1', '2026-12-20 05:28:24.105992+00'),
  ('2', 'talk', 'apikey:1', '2026-12-20 05:28:24.304485+00');

delete from message_router.couriers;
insert into message_router.couriers (agent_id, holder, held_until) overriding system value values
  ('4', 'db10c691-75d9-4f3a-ae6f-9993d53a83c4', '2026-12-20 05:28:35.642148+00');

delete from message_router.kysely_migration;
insert into message_router.kysely_migration (name, "timestamp") overriding system value values
  ('0000-outbox', '2026-12-20T05:26:38.931Z'),
  ('0001-tasks', '2026-12-20T05:26:38.940Z'),
  ('0002-marks', '2026-12-20T05:26:38.942Z');

delete from message_router.kysely_migration_lock;
insert into message_router.kysely_migration_lock (id, is_locked) overriding system value values
  ('migration_lock', '0');

delete from message_router.letters;
insert into message_router.letters (id, agent_id, owner, message_id, task_id, context_id, request, extensions, sequence, attempts, expires_at, finished_at) overriding system value values
  ('1', '2', 'apikey:1', '9f1ff941-1585-4e31-b14f-5088072a4a69', '31cc3a99-8035-4f0f-8419-eb7c0c68f43c', 'talk', '{"message":{"messageId":"9f1ff941-1585-4e31-b14f-5088072a4a69","parts":[{"text":"first"}],"contextId":"talk","role":"ROLE_USER"},"configuration":{"returnImmediately":true}}', NULL, '1', '0', '2026-12-21 05:28:24.306203+00', NULL),
  ('2', '2', 'apikey:1', 'b9bafe3a-fd23-4021-b9e3-7bba686d8566', '7215c28e-023e-44d4-a515-fbbda97a0a58', 'talk', '{"message":{"messageId":"b9bafe3a-fd23-4021-b9e3-7bba686d8566","parts":[{"text":"second"}],"contextId":"talk","role":"ROLE_USER"},"configuration":{"returnImmediately":true}}', NULL, '2', '0', '2026-12-21 05:28:24.339434+00', NULL);

delete from message_router.marks;
insert into message_router.marks (key, kind, value, count, expires_at) overriding system value values
  (E'\\x514856224fb2b31e03bdef3ced22050f75feb444387e141c5bee98289f197781', 'nonce', '', '0', '2026-12-20 05:43:26.086316+00'),
  (E'\\x8d4455eadfdb2f9dc805863417ce71569649266333bf2a6a554c1ff9f9e785ce', 'a2p rate', '', '1', '2026-12-20 06:28:26.021329+00'),
  (E'\\xc55931a30568ddb0b0dad20def730764a1fc895676291629795b48f1dd33b570', 'nonce', '', '0', '2026-12-20 05:43:26.055494+00'),
  (E'\\xca2802c71cbfd7d4671b6d06c89eccf6ffb858e93012842eb8f155f20573314b', 'a2p rate', '', '3', '2026-12-20 05:29:26.021329+00'),
  (E'\\xd2cb951c3ebc962b988d6a0d0661644a611087992fe472669015492e69fcaabe', 'a2p rate', '', '1', '2026-12-20 06:28:26.056863+00'),
  (E'\\xd95202e741e6d466663d0911f002e474ad5e7034e7b613cd11290c2694f66587', 'a2p rate', '', '1', '2026-12-20 06:28:26.088178+00'),
  (E'\\xeacf3c4e5c62625d4d998e696a8bbc55eb2c82c1163a2fc3758d8cacdd97e7c1', 'nonce', '', '0', '2026-12-20 05:43:26.010297+00');

delete from message_router.push_configs;
insert into message_router.push_configs (agent_id, task_id, id, version, sealed, delivered_event, wanted_event, attempts, due_at) overriding system value values
  ('2', '31cc3a99-8035-4f0f-8419-eb7c0c68f43c', '31cc3a99-8035-4f0f-8419-eb7c0c68f43c', '1.0', E'\\xf8075a9056f299f4d94f65e6a7ac8f2e909ace4602bdf713aef3038dd23145f487057f72c6d5b652a4444bd569ecd749aaaee0bfd7d5740b1e7a6ea469dbb0e0b433beefab9021fee9193db90564afa4a616ac4abc33151fb22832cb3c95a5f8d718c7ddca592f73374e17eaa8b667ad3f14cf0772c9da93b0bcec734127c0d830447215c475d1f526b7a088', '1', '0', '0', NULL),
  ('2', '7215c28e-023e-44d4-a515-fbbda97a0a58', '7215c28e-023e-44d4-a515-fbbda97a0a58', '1.0', E'\\xac216e22f6a4ac5ab48779572fdd62c28be3bdca55707a0137abecfd64c1321b6c1b9044c10c2625269ea7363c7893ddc054af77ed128ab75e5b52695f87fd3fc0f858fdcb0532f0d48da13baa7fddbdb0612e3465d3d3efdc0619bed80b88df7c6de4755f166c18c2e7d416db0479bed860dc9fc444ec087f2cbb6d31dce9eef8a0b1ad48fe31bdc18aa4cc', '1', '0', '0', NULL);

delete from message_router.task_events;
insert into message_router.task_events (agent_id, task_id, sequence, event) overriding system value values
  ('1', 'e9ca0275-c380-4ed6-9caa-1c2949589fca', '1', '{"task":{"id":"e9ca0275-c380-4ed6-9caa-1c2949589fca","contextId":"maps","status":{"state":"TASK_STATE_COMPLETED"},"artifacts":[{"artifactId":"map","parts":[{"text":"A map of São Brás"}]}]}}'),
  ('2', '31cc3a99-8035-4f0f-8419-eb7c0c68f43c', '1', '{"task":{"id":"31cc3a99-8035-4f0f-8419-eb7c0c68f43c","contextId":"talk","status":{"state":"TASK_STATE_SUBMITTED","timestamp":"2026-12-20T05:28:24.312Z"},"history":[{"messageId":"9f1ff941-1585-4e31-b14f-5088072a4a69","parts":[{"text":"first"}],"contextId":"talk","role":"ROLE_USER","taskId":"31cc3a99-8035-4f0f-8419-eb7c0c68f43c"}]}}'),
  ('2', '7215c28e-023e-44d4-a515-fbbda97a0a58', '1', '{"task":{"id":"7215c28e-023e-44d4-a515-fbbda97a0a58","contextId":"talk","status":{"state":"TASK_STATE_SUBMITTED","timestamp":"2026-12-20T05:28:24.345Z"},"history":[{"messageId":"b9bafe3a-fd23-4021-b9e3-7bba686d8566","parts":[{"text":"second"}],"contextId":"talk","role":"ROLE_USER","taskId":"7215c28e-023e-44d4-a515-fbbda97a0a58"}]}}');

delete from message_router.tasks;
insert into message_router.tasks (agent_id, id, owner, context_id, upstream_id, upstream_context_id, state, status_at, last_event, bytes, follower, follow_at) overriding system value values
  ('1', 'e9ca0275-c380-4ed6-9caa-1c2949589fca', 'apikey:1', 'maps', 'e9ca0275-c380-4ed6-9caa-1c2949589fca', 'maps', 'TASK_STATE_COMPLETED', '2026-12-20 05:28:24.132+00', '1', '189', NULL, NULL),
  ('2', '31cc3a99-8035-4f0f-8419-eb7c0c68f43c', 'apikey:1', 'talk', NULL, 'talk', 'TASK_STATE_SUBMITTED', '2026-12-20 05:28:24.314+00', '1', '332', NULL, NULL),
  ('2', '7215c28e-023e-44d4-a515-fbbda97a0a58', 'apikey:1', 'talk', NULL, 'talk', 'TASK_STATE_SUBMITTED', '2026-12-20 05:28:24.345+00', '1', '333', NULL, NULL);

delete from profile.accesses;
insert into profile.accesses (number, id, profile_number, agent_did, sealed, accessed_at) overriding system value values
  ('1', 'read_9b69def248cff8b41a00aaab', '1', 'did:a2p:agent:local:assistant', E'\\xd92d21d64365f8fe5ac2ad339898f1962156e42f9f70540c7a9d1380ba19491720e27d9ed203173a4357ddca3297d5b45a0f5cd874b682e1ee1b9503538b4b8d9834ad4bdd9a39a9ccbc4408c74156c7d6dc4d2c18984e96571b18aa416d3aeb712a13a03316ebb79b2f7cb87e521d62e1b6086a012f6ce560856e8b2c5ba12b7d1e3852c547b42efc04f80e45c6ebb126a7e9b3', '2026-12-20 05:28:26.071786+00');

delete from profile.erased_dids;
insert into profile.erased_dids (digest, owner_id) overriding system value values
  (E'\\x8d1a5c5b1a95313a30fbeeb36511d507d95b69b229095aa185d759362ea6aa0e', '2');

delete from profile.kysely_migration;
insert into profile.kysely_migration (name, "timestamp") overriding system value values
  ('0000-outbox', '2026-12-20T05:26:39.103Z'),
  ('0001-initial', '2026-12-20T05:26:39.114Z');

delete from profile.kysely_migration_lock;
insert into profile.kysely_migration_lock (id, is_locked) overriding system value values
  ('migration_lock', '0');

delete from profile.outbox;
insert into profile.outbox (id, stream, payload) overriding system value values
  ('7', 'WAYPOST_AUDIT', E'\\x0adc010a2430316132393165632d343431652d376439332d623032622d643838663630643934393963120f70726f66696c652e757064617465641a0c08fdce9dd9061080c3a0d403224e0a047573657210021a037a6f6522066d656d6265722801322430323838373462332d613838332d343535332d616162312d3135396333336564343439653a093132372e302e302e3142046e6f64652a360a0770726f66696c65122b6469643a6132703a757365723a6c6f63616c3a3438376235303530383835356237336461363965656366623a0d0a087265766973696f6e120133');

delete from profile.profiles;
insert into profile.profiles (number, did, owner_id, key_reference, sealed, revision, created_at, updated_at) overriding system value values
  ('1', 'did:a2p:user:local:487b50508855b73da69eecfb', '2', 'vault://profiles/1b7cebc6-0ccb-47b7-b4c0-67826ca406af', E'\\x6b5127fa964ea2ae168b6bcbad6ac2812b5bda749421af1c8d4bfa2e7dfac43ed823dac6dd285b3e80854f76cd467f001453914dc44f2644e2960eea045dde7764f485b1aff50ce8f7130bdebe5fdab98d4010ab5e8cbeb2a25ca94487cf37b50501a48074abbce1329688b616d4d16b9dc87f752362feb6b2ef504a46dcac89a1915ea3bf5a20f5c24553c4e882142f847956d629f8c5b10b0433bf3cdb7df2ddc9e70f7d7e8ae00cdd5a58e649b86b20feaa6c4df540987949298ed6e04a3255db01b8dca1f1b837592582a1d2026c32ac608adf461bbab8f8a78b8a05909b3b47a7656643c1d8dd6641788e530a185b8b61caaba214283a668bc5b6c8f5b48e7fa32b388dae71f0a03fd4979e487961cbd374ff2af80bc86416ccbf8587fc4d978e74bbce1b496490d6612f94c469ed8d27f6da0b7235a25c19bbc630ae4677af51a6ba8c375c780fa8c811dd231223d4bd072705a215f95421c1042fbca1b47eed2bfd2e08f8f66924b4de0d2ab819ba48d9dc739c7f3c9ddbee7b943af18731a2c2af7611145388cb5b9b2006e2bfade9786bf2fc40f79d2deba58078af21ed0b06b9f2c5bba45fa7b2bc695717b2d85621982e3ef37d0a8d7a07a107903a0149f2bf628cbb8cd1d5083e89892f187059e6f53b7b70dfada6a7e8d29624024227398e7ae22780fd068796fc5c6c5b8ef192667f2c25e3d0a2044fae320f', '3', '2026-12-20 05:28:25.932924+00', '2026-12-20 05:28:29.979+00');

delete from profile.proposals;
insert into profile.proposals (number, id, profile_number, agent_did, status, sealed, proposed_at, expires_at) overriding system value values
  ('1', 'prop_3e8b32fa154a4abfb7acb8a1', '1', 'did:a2p:agent:local:assistant', 'pending', E'\\x7edefa2b4f43d773929950005d820720913871e4693a419dc66d1b5485f47ea67fc0f81f4ac4fcccf2f96c6da2e5475d7aa23a5ce374bca89f5d76593a1e04417a4b0e760b1741e5ebf7c81873f73c92a9c152b69401195268e08c4ca979f638e68dad2c07d0e4e15d909c68450264d0c00d973b028ff1f3d752fc', '2026-12-20 05:28:26.103021+00', '2026-12-27 05:28:26.103021+00');

delete from profile.receipts;
insert into profile.receipts (number, id, profile_number, agent_did, consent_method, token_digest, sealed, granted_at, expires_at, revoked_at, blocks_agent) overriding system value values
  ('1', 'rcpt_e52541d8ad7ce7f536ecb841', '1', 'did:a2p:agent:local:assistant', 'policy_match', NULL, E'\\xf2b28da5ba4b3665b41e19b913320fde0b547db76817028efdf185b0ba0ba4b27d84fec3854161d112483135aa59141bc0931a113ffcaaf6b7223bca3fc843f6d533a82d9f7e578a3c6f70ffb738a40c75195a2b3ccca8deb8f5d2ef8e6db9f95409e7f1f6055df6a5e72402478d997bb44cc7e6eea1d589dc6ff7522dfb7a01dc0745c66e2f5f492dd7f86902529b4a1eccc19c5cab7155ec1908a9acb6d6d530e1b1134d98e870545c487ba6417d31be35ad26d0845d2b0f492b3cebb1434117b16f17ff3e95f62ed6358d7b2fea5329cfbda82f23c2def84697d88a0895a0d05acc0c587877535309871aa4d3bf41b874d617d75394e4ac238ad8f0bec0170ac56f590822', '2026-12-20 05:28:26.035794+00', '2026-12-21 05:28:26.035794+00', NULL, 'false'),
  ('2', 'rcpt_1c68b0910eee94e08d62bbcd', '1', 'did:a2p:agent:local:notebook', 'explicit_grant', E'\\x2544846d6b6f1e74611e72f9aa368ad76634ad859845641e4073e8e1d6964312', E'\\xfea939f6ae1cea18554f61696d17b2eac618b50511fd6f2400bc5e835a46be0830bf7c8db5fd03b89c1bd83487e3eef24bcccba0dae3968897a8a129dca101c74ce006bd2271e51e6bd4b3a9847eb03f84f232e806dad9b963ed3da0e1752c39c1b9b6b0852d357c0300813b73b74716b062', '2026-12-20 05:28:26.126614+00', '2027-03-20 05:28:26.126614+00', NULL, 'false');

delete from registry.agent_checks;
insert into registry.agent_checks (agent_id, started_at) overriding system value values
  ('1', '2026-12-20 05:28:23.946703+00'),
  ('2', '2026-12-20 05:28:24.142514+00'),
  ('3', '2026-12-20 05:28:24.39513+00'),
  ('4', '2026-12-20 05:28:26.64875+00');

delete from registry.agent_counts;
insert into registry.agent_counts (block, status, visibility, health, count) overriding system value values
  ('0', 'active', 'public', 'unknown', '1'),
  ('0', 'active', 'public', 'unknown', '1'),
  ('0', 'active', 'public', 'unknown', '1'),
  ('0', 'active', 'public', 'unknown', '1'),
  ('0', 'active', 'public', 'unknown', '-1'),
  ('0', 'active', 'public', 'healthy', '1'),
  ('0', 'active', 'public', 'healthy', '-1'),
  ('0', 'active', 'private', 'healthy', '1');

delete from registry.agents;
insert into registry.agents (id, name, status, visibility, credential, delivery, revision, url, source_card, card, card_key, card_synced_at, card_sync_error, sync_started_at, card_name, keywords, prose, facets, health, last_seen_at, created_at, updated_at, policy_names, address, public_key, secret_reference, user_group_id, registrant, peer_id, native_card, persona_number) overriding system value values
  ('1', 'cartographer', 'active', 'public', '{"type": "bearer", "reference": "vault://agents/94b38a5f-4f20-41ab-a34b-fc8fcb42f4c4"}', '{"mode": "direct", "mailboxDepth": 1000, "maxConcurrency": 1000, "timeoutSeconds": 0, "mailboxAgeSeconds": 86400}', '1', 'http://127.0.0.1:19473/agent', '{"name":"Cartographer","description":"Draws maps of Tavira.","version":"1.0.0","supportedInterfaces":[{"url":"http://127.0.0.1:19473/agent/rpc","protocolBinding":"JSONRPC","protocolVersion":"1.0"}],"capabilities":{"streaming":false},"skills":[{"id":"draw","name":"Draw","description":"Draws a map.","tags":["maps"]}]}', '{"name":"Cartographer","description":"Draws maps of Tavira.","version":"1.0.0","supportedInterfaces":[{"url":"http://127.0.0.1:19473/agent/rpc","protocolBinding":"JSONRPC","protocolVersion":"1.0"}],"capabilities":{"streaming":false},"defaultInputModes":["text/plain","application/json"],"defaultOutputModes":["text/plain","application/json"],"skills":[{"id":"draw","name":"Draw","description":"Draws a map.","tags":["maps"]}]}', NULL, '2026-12-20 05:28:23.914+00', NULL, '2026-12-20 05:28:23.946703+00', 'cartographer', 'cartographer
draw
maps', 'draws maps of tavira
draws a map', '{skill:draw,tag:maps,input:text/plain,input-family:text,input:application/json,input-family:application,output:text/plain,output-family:text,output:application/json,output-family:application}', 'unknown', NULL, '2026-12-20 05:28:23.946703+00', '2026-12-20 05:28:23.946703+00', '{card-numbers}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('2', 'laptop', 'active', 'public', NULL, '{"mode": "connected", "mailboxDepth": 1000, "maxConcurrency": 1000, "timeoutSeconds": 0, "mailboxAgeSeconds": 86400}', '1', NULL, '{"name":"laptop","description":"Has no address."}', '{"name":"laptop","description":"Has no address.","version":"1.0.0","supportedInterfaces":[],"capabilities":{},"defaultInputModes":["text/plain","application/json"],"defaultOutputModes":["text/plain","application/json"],"skills":[]}', NULL, NULL, NULL, '2026-12-20 05:28:24.142514+00', 'laptop', 'laptop', 'has no address', '{input:text/plain,input-family:text,input:application/json,input-family:application,output:text/plain,output-family:text,output:application/json,output-family:application}', 'unknown', NULL, '2026-12-20 05:28:24.142514+00', '2026-12-20 05:28:24.142514+00', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('3', 'assistant', 'active', 'public', NULL, '{"mode": "connected", "mailboxDepth": 1000, "maxConcurrency": 1000, "timeoutSeconds": 0, "mailboxAgeSeconds": 86400}', '3', NULL, '{"name":"assistant","description":"Has no address."}', '{"name":"assistant","description":"Has no address.","version":"1.0.0","supportedInterfaces":[],"capabilities":{},"defaultInputModes":["text/plain","application/json"],"defaultOutputModes":["text/plain","application/json"],"skills":[]}', NULL, NULL, NULL, '2026-12-20 05:28:24.39513+00', 'assistant', 'assistant', 'has no address', '{input:text/plain,input-family:text,input:application/json,input-family:application,output:text/plain,output-family:text,output:application/json,output-family:application}', 'unknown', NULL, '2026-12-20 05:28:24.39513+00', '2026-12-20 05:28:24.39513+00', '{}', 'did:a2p:agent:local:assistant', '-----BEGIN PUBLIC KEY-----
MCowBQYDK2VwAyEAsbwLN7IA4ki800BuVIIKm58SRX2sD0vtqV7yL+6sGi8=
-----END PUBLIC KEY-----
', 'vault://agents/ecc2de27-e842-4927-b972-fcd358ac78f0', '1', NULL, NULL, NULL, '1'),
  ('4', 'desktop', 'active', 'private', NULL, '{"mode": "connected", "mailboxDepth": 1000, "maxConcurrency": 1000, "timeoutSeconds": 0, "mailboxAgeSeconds": 86400}', '2', NULL, '{"name":"desktop","description":"Has no address."}', '{"name":"desktop","description":"Has no address.","version":"1.0.0","supportedInterfaces":[],"capabilities":{},"defaultInputModes":["text/plain","application/json"],"defaultOutputModes":["text/plain","application/json"],"skills":[]}', NULL, NULL, NULL, '2026-12-20 05:28:26.558299+00', 'desktop', 'desktop', 'has no address', '{input:text/plain,input-family:text,input:application/json,input-family:application,output:text/plain,output-family:text,output:application/json,output-family:application}', 'healthy', '2026-12-20 05:28:26.651+00', '2026-12-20 05:28:26.558299+00', '2026-12-20 05:28:27.863+00', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);

delete from registry.kysely_migration;
insert into registry.kysely_migration (name, "timestamp") overriding system value values
  ('0000-outbox', '2026-12-20T05:26:38.782Z'),
  ('0001-initial', '2026-12-20T05:26:38.795Z'),
  ('0002-proxies', '2026-12-20T05:26:38.802Z'),
  ('0003-identities', '2026-12-20T05:26:38.810Z'),
  ('0004-many-agents', '2026-12-20T05:26:38.816Z');

delete from registry.kysely_migration_lock;
insert into registry.kysely_migration_lock (id, is_locked) overriding system value values
  ('migration_lock', '0');

delete from registry.outbox;
insert into registry.outbox (id, stream, payload) overriding system value values
  ('24', 'WAYPOST_AUDIT', E'\\x0abe010a2430316132393165632d336264392d376437632d393037642d376431653230396230643262120d6167656e742e757064617465641a0c08fbce9dd90610c0b4bb9c03224d0a047573657210011a0561646d696e220561646d696e322438363638353661652d303166662d343737392d623466362d3534303737643961663534383a093132372e302e302e3142046e6f64652a130a056167656e741201341a076465736b746f703a150a0a7669736962696c697479120770726976617465'),
  ('25', 'WAYPOST_CHANGES', E'\\x0a056167656e74120134');

delete from registry.peers;
insert into registry.peers (id, name, url, secret_reference, secret_digest, user_group_id, sync_started_at, synced_at, sync_error, created_at) overriding system value values
  ('1', 'other-hub', 'http://127.0.0.1:19473/peer', 'vault://agents/198761e8-ac1e-4094-a358-042603be329c', E'\\x5b9df42a105e9e395316e4333b777dec033b221be2cc34d558980407dc58cff9', '1', '-infinity', NULL, '', '2026-12-20 05:28:24.650239+00');

delete from registry.persona_keys;
insert into registry.persona_keys (key_id, name, public_key, created_at, revoked_at) overriding system value values
  ('8c994a8f8f5464f5', 'author', '-----BEGIN PUBLIC KEY-----
MCowBQYDK2VwAyEAJYLeBnt24CaHYTbR/JNgDHZP8/EfajcIiit6CphnCmQ=
-----END PUBLIC KEY-----
', '2026-12-20 05:28:24.549167+00', NULL);

delete from registry.personas;
insert into registry.personas (number, id, version, name, key_id, document, created_at) overriding system value values
  ('1', 'reader', '1.0.0', 'Reader', '8c994a8f8f5464f5', '{
  "id": "reader",
  "version": "1.0.0",
  "name": "Reader",
  "constraints": {
    "denied_capabilities": [
      "a2p.list_memories"
    ]
  },
  "signature": {
    "algorithm": "Ed25519",
    "value": "394548392ef36f42e8fdfbd41056b28897202f63dac3ef7b331e81ab55afa6903dd68e6ea4ae925afca0fc61b689db088aef6ebf9fed2860e883d863a9952505",
    "key_id": "8c994a8f8f5464f5"
  }
}', '2026-12-20 05:28:24.588006+00');

delete from registry.policies;
insert into registry.policies (name, document, description, severity, rule_count) overriding system value values
  ('card-numbers', '{"name":"card-numbers","description":"","version":"1","rules":[{"id":"rules-1","name":"","description":"","patterns":["[0-9]{16}"],"severity":"medium","action":"redact","applies_to":["request","reply"],"replacement":"[CARD]"}]}', '', 'medium', '1');

delete from registry.price_overrides;
insert into registry.price_overrides (id, model, proxy_id, rates) overriding system value values
  ('1', 'own-model', NULL, '{"input": 2000000000, "output": 8000000000}');

delete from registry.proxies;
insert into registry.proxies (id, name, type, transport, target, port, description, tags, enabled, started_at, policy_names, credential, forward_custom_key, timeout_seconds, provider, mcp_path, fallbacks, oauth, created_at, updated_at) overriding system value values
  ('1', 'models', 'llm', 'http', 'http://127.0.0.1:19473', '0', '', '{}', 'true', '2026-12-20 05:28:24.738+00', '{}', '{"type": "bearer", "reference": "vault://secrets/llm"}', 'false', '600', '', NULL, '[]', NULL, '2026-12-20 05:28:24.739318+00', '2026-12-20 05:28:24.739318+00'),
  ('2', 'tools', 'mcp', 'http', 'http://127.0.0.1:19473/mcp', '0', '', '{}', 'true', '2026-12-20 05:28:24.992+00', '{}', NULL, 'false', '600', '', NULL, '[]', '{"mode": "gateway", "enabled": true, "providerId": 1, "requireConsent": true, "allowedRedirects": []}', '2026-12-20 05:28:24.99322+00', '2026-12-20 05:28:24.99322+00');

delete from token_vault.connections;
insert into token_vault.connections (id, provider_id, user_id, user_identity, resource, version, expires_at, refresh_at, refreshing_until, refreshed_at, check_at) overriding system value values
  ('9133fc1d-e94b-417d-bf3d-9596bedd0f5d', '1', '3', 'ann@example.com', '', '1', '2026-12-21 05:28:25.361+00', '2026-12-21 05:26:25.361+00', NULL, NULL, '2026-12-20 05:38:25.360889+00');

delete from token_vault.kysely_migration;
insert into token_vault.kysely_migration (name, "timestamp") overriding system value values
  ('0000-outbox', '2026-12-20T05:26:38.989Z'),
  ('0001-initial', '2026-12-20T05:26:38.993Z'),
  ('0002-key-rotation', '2026-12-20T05:26:38.996Z'),
  ('0003-connections', '2026-12-20T05:26:38.998Z');

delete from token_vault.kysely_migration_lock;
insert into token_vault.kysely_migration_lock (id, is_locked) overriding system value values
  ('migration_lock', '0');

delete from token_vault.master_keys;
insert into token_vault.master_keys (id, is_current) overriding system value values
  ('79d4ff6fcc3ad1cd', 'true');

delete from token_vault.outbox;
insert into token_vault.outbox (id, stream, payload) overriding system value values
  ('7', 'WAYPOST_AUDIT', E'\\x0ab8010a2430316132393165632d336664612d373765332d396230612d333536383361323166656265120d7365637265742e73746f7265641a0c08fcce9dd9061080a5b1a803224d0a047573657210011a0561646d696e220561646d696e322438363638353661652d303166662d343737392d623466362d3534303737643961663534383a093132372e302e302e3142046e6f64652a240a0673656372657412147661756c743a2f2f736563726574732f6c6174651a046c617465'),
  ('8', 'WAYPOST_CHANGES', E'\\x0a0673656372657412147661756c743a2f2f736563726574732f6c617465');

delete from token_vault.replicas;
insert into token_vault.replicas (id, host, key_id, new_key_id, seen_at) overriding system value values
  ('27af58fc-8abb-48e6-a20a-0dea8981d047', 'vm', 'a6e5afd4fa59eaec', '79d4ff6fcc3ad1cd', '2026-12-20 05:28:30.928325+00');

delete from token_vault.rotations;
insert into token_vault.rotations (old_key_id, new_key_id, started_at, finished_at, rewrapped, unreadable) overriding system value values
  ('a6e5afd4fa59eaec', '79d4ff6fcc3ad1cd', '2026-12-20 05:28:21.935263+00', '2026-12-20 05:28:22.964037+00', '7', '0');

delete from token_vault.secrets;
insert into token_vault.secrets (namespace, name, master_key_id, wrapped_key, ciphertext, created_at, updated_at) overriding system value values
  ('agent-secrets', '2/own', '79d4ff6fcc3ad1cd', E'\\xec2bf486f8fbf205a427fa77a7c61e43a0a74ef7c5086facdb0086b435ed6281c4900e3c16bb18fc94c41504b8cecedb414fdfd3f892f19dec38c119', E'\\xb935394f306bca69ca359f23b99e5d7c7a95cd5f669870bd3cdbae5fe8407cd48d3aeb8bc55ac2d9e2c851179101b8ad', '2026-12-20 05:28:24.234968+00', '2026-12-20 05:28:24.234968+00'),
  ('agents', '198761e8-ac1e-4094-a358-042603be329c', '79d4ff6fcc3ad1cd', E'\\xeccd19179b5b72a19a6eb89cc74266b9ee5d1b4d5158c53b311c61900b375eae8c23e3ff5202d285b64b627ce4b75752126a796c6fa3cbd2363d3d77', E'\\xf6e34a7ea96cde9fa0684560efa62f775535187a13149a17706e8ec6b5fd5bb732ee8da6af3502c0d8c704b7cc514afac21ac910fef6443db1ed594365feae7967183008df82c7', '2026-12-20 05:28:24.645206+00', '2026-12-20 05:28:24.645206+00'),
  ('agents', 'ecc2de27-e842-4927-b972-fcd358ac78f0', '79d4ff6fcc3ad1cd', E'\\x240514a14db9e5c6eb9669a53b7f8d03de65c368e23d63e83c3ce2f9f3f7457e569cbe0a170705d16bb3565823c34667c1f2ebdac04d2fd7f8d2ce71', E'\\x39a752834f2e2d2cd475104a56de577402a634f240c872d96ac18fee4692b1aaa8b835bcb57f991c719c7c787a7a919af29e83', '2026-12-20 05:28:24.50859+00', '2026-12-20 05:28:24.50859+00'),
  ('agents', '94b38a5f-4f20-41ab-a34b-fc8fcb42f4c4', '79d4ff6fcc3ad1cd', E'\\x722a04bf03c048f138f8290eab9d51139931ec6387d84e7593199c7ede52b7877c05bce3d66ae0ec3cc34cb80198c20e0293d9ea29d1c9dbbfedad13', E'\\xda779960059e150cb355a5983d8d82d4051044fe85b890652c9f3e55a5422063a1dab5b4a7980aa8966c1f023dd71eb0561137b2698e84092a', '2026-12-20 05:28:23.939511+00', '2026-12-20 05:28:23.939511+00'),
  ('auth', 'api-key-pepper', '79d4ff6fcc3ad1cd', E'\\x3b5413d72fa23cd3f0e51e5141aae70ee7e78dc9e639d98b73e9fa72180dcf9db766de24db91644b4814f4340b57447e1bcd066d53a3f95de30f1f56', E'\\x82abc55cf3f818590c9f245bb6815be6a6094e0369131a9b543344000067f193113951adfc8d3fe9e18324d2a05eb97364787e0023b07d697563b5cb05be706b09ed9e17502100e018817cea04862fb8c7caa19fc4d3042fd9317aa8', '2026-12-20 05:28:20.26387+00', '2026-12-20 05:28:20.26387+00'),
  ('auth', 'oauth-record-key', '79d4ff6fcc3ad1cd', E'\\x4429e78281ff25bb920281e2336e69953925e202c14eaddef7d9d96a10c462e4f83c69e2514b158a2740ed3fec8be9d14a542f515271074cc192bc05', E'\\xa073eaa599ce4b2916c0c2cfeb42f5123c1acc6ae1d2d4bce2c5544e8f8ce7026caf5fb5245d4401a2f1e4f6f55829ecae52d80b3ed3bd6d2b1211e384748daf8c0b0e00a496a61e9b84e06a4cca3ade07621a4423bedb4421517f21', '2026-12-20 05:28:20.284003+00', '2026-12-20 05:28:20.284003+00'),
  ('auth', 'signing-key-3e91e925-08db-4692-9949-61c8472e01d8', '79d4ff6fcc3ad1cd', E'\\xef8d4226b020db236fe0dd3168a4c757183bfe783da79c5be70cd78de0323ee89351621fa063eccc4d14122cf207da44e4772c4e4348ad6ede4566da', E'\\x59c1b268accfd471ee5f3d0b588e42e6d9820a2fe6c535e7f4d207be377abb846731ee28b9ac27c15f11e862d440b72cc17a9730ab7851f15f042fbe15e549e189c24acddcc2133cfd4d708eb35313a7ebae05da5f495032c1962aa7eff8deff827148120dec212f93dab574b6a392246748bae5e48e38ee2c12800c08d509121edc35be7733c99414d014c2d9dfc6bc2b5ed288fd916694560c53d54a28147c8d93257c25c9e09bc2674ecd3c5a01d6e365072c609851f485f35e2933776a64a0174fd1c9adaa8d6d65793bee203e2da2650bdefa5ed76b6572fd9dce531602a63c6584280ed8339b9c0cdd45c2fb8b92d1723417ed3109ea3277ce1b35e63c4befa18b21c110b6a1351e34afddc9a0ed748ac728029399d230ca30bb1fb7aeea7062b93cca149224da979d552dd6a6b1707e978e83e8a656d06725601e39947a69bfcbe709e2175af6c178337a787bb94ea3451c01f25ffae53f2a695f14e634a21f00e42eac5ca4b6591c8228eb65f57afa796905aff20dacc0cafe9e08d2feb19188aed941a45488bed6bd57595d41d81ea591db322a8cbd37df664421ad18ccd6b6a143babf10eed7664b304a936adbeaa052f8a157cfdafd11ccad8efb2f83c14d249505d7ce816357a42e93face645629a8903da89260f7b6a5519510701376e7b8c04ff7a35a1c129e0a37092b04da4c59152a7f3612d6322914c97e0227acae4c38302a3843a683550aac128d797e16b7d6e9b10a3e9399e39dd5395ed69b269c383f0c8dba5db6d69a4cba85e38299eff64a051c0272edd884004c1b1f7037bc5c4eb5e11586a75844c7b857b5aea7e079ba5e4aa411401d5373eaa0e980c649d927fdd0c5271749c74a5a293ab3dc03fdbfd8a2b16dda27627318521b57af4ffc79f1cb5143154c8fb38be4248a4af01db881ef95587b259376f5423767a53a28138ee5377f38bfd24f49e93ddce5e778a31096b4c869da28311b1a063f282ee39c472dc2c662f8bb413cf782d96cacb5b26c62f59ef810d3eac1e58382964f53921daf301213c4a5fef948a2d47e75958050663e80a15c6a3721f44b7f0d68eadf4a99b1f99e7e11e3a190b33a48430189b425b621dff99429b8094b84387ec384cf304b3df39a7ca3a96ab05912fb56efe9de0e6dd8ea6b70c33406050ec5f1a34dfe9849b59d5d502465319f4e288281229a7ddcf1c4544481aebf109fbbc943ec0b23bbc5fffbb8e96750d80bba7716ffc0023d431715c6b33cbc37377143cf02fceeb807697ee377bf99bb1df59c7a838c23a4f83deab417af943973d2ee0211589e037a3ad8b9cd2550e8b76d084b543e3e671059051cbe542b9bafc10bc746f42ace8fa854a729e8100a4fa54d192f36468a58425da5896d88ed6f7c1e22336f03ef674ae6c2e892c350523e518753b815025c1ac6976e1ee8db030d57305bee351fcd76b9ea68330de141a82d17e9842df3bb873f19123d8e4ea3274ad18379cfa477c6daa71711a155083233926c5a04ae89cad78ed3c2398e36ffb8b42eaee2b5afbe13342fbac9c061b1ea2ccd973ac3be3995684f0a6efeb5c8027a4c993ff4d7a9ff079d7d1a7f22b4dc735eb836908dca2e9160bb76999e643f75905bd618aa2b4a87ca872ad7444e94b17d47b20e9dbc8da73b9affb66701d713fdb46f2666154cee1258f35481f5e4a1e00767a37a339d3006b500080b879692397f842d94aa04f8d09d7ff136a2e18b498089d916865c65133d986f33cc286d87bcde3b57544700c9d0610394d6c101d6a88985e29480531bde8137ba7ac65b23bdaaf30b83e3d3c373028e3292c7755a5c85eb608528dc4693de3fa34f0233acb7b25b05c768da7f9712416327e9477cd239ed11dac1549bf2e2319941b42dc72489e42503d4c7bd17fbd4befdcaa3066a3d439662292a31fed5f19bada43253bd83c68f10634ab59d25d57e2d299bba003a1db8109550b282444cd3d668d6d28e077f389f0d73213af4f71ec713041ce6127be87fe6146acb4e979948e274038dd37c523d0039dc015e40f76bb800893ab6484786de0ed0530a62031b88c4bb0f11bf40bb2aea7a257cee4e1e2b29e487d5299f9f0fe667b32ca60fcb0933af65f12f214f5e5ac475c3818a8090670ae0d7623b4897550d32e8f10b6426fc37c07e4fb36b41f1ee3fcc5eeea0bd9b83558f1e8a2f413e72a31d0ab8f71cc0d030956ffd41f8d5163a42bf6432bd0eb8dd4fc7f86f238202e07a211559cf4d15370c8323609e64c0ed2c6d95535a2612d8b038cf6c7e9561b66b117e205907c9da44119dd0fb398a5ede3324dbf075be6d14e39b34d5add8406faf067ada624aad10ffcaf07213235d88e0acc9ce832916836857718c9f60c1fc9b0ec69ee0401fcfb6872fa514c2dc2b3519c46ef6e624334a100e8a555508dfbd', '2026-12-20 05:28:20.330568+00', '2026-12-20 05:28:20.330568+00'),
  ('auth', 'signing-key-49258bcc-4d08-4725-811c-db2d0cd0b6fc', '79d4ff6fcc3ad1cd', E'\\x51752a603a62e2bcad8bc2dcb418d1d4818d63167eaadd6dd0e908a81b1fb33a0a6253c81d25f23371c4a238bdff2c9763ac64464bba4e39b0274604', E'\\xa22ae633ecc0f972513b307f61d634c0dd8b9cc1d7910cb3198a126655617f50d2acc4e2ab53aca9e1fb2d6fc9de17e167832c27487267c084729ea95f4c05187dc515e63272762c900e76da369f98af99fe780b3a9d3137e556f5c3dfc0c910294429c464ece007cbdd1a871bcd2f25000d95aa37230e995374743be85c70519ff2a50d1cdc819300464451abe575c54a50d5757f7e81614ba9c210a47c018cf94ba413b950bc610a564e2eb35acfbe6d60ffb1ac0c440141ab301844591ea85d83779dd5aefbc642c87575102b91320a262126642d166c59f48c83928d3d572427f4a33fb894f42b531fdc3c2b31cebdaf0192b8e8852f566682d14d3b9a91c72944d25e2004ca8b3bc95aa58e18b2c252b901111b71e2ed990d746d1dbbf6ce3eb15b94f1adff931c5b86ee83138a7e9c879497437310c9d22f718e2d01a352c32ef84400fbeb572e503a5a8d5a843140fb5143c52498aa56d3e4d1931032ac7eee100a10ced20ca4e5ebddf6ce07f266d60b9199dfdcdacc30e549658d3de0327c749eb1db8684078e960115505cb48bb5d63eb84156da9cf79ee3e7bf837a725feb97426419e53e59e194a75751af7caa7ca38d4e84b0b4dfa1eee17b4df3f1e9ea8eda9638189a665f1a420e9b447c44980c66810aaf383947248424f195cb0d6f82cc95f506d15b21d548eb0d4f5e038d09485f27cfb4d360cd257ebce638bd923e1d799462f49f068899ef97933e8d4be5b8c4cd2893e8590bc0a8127224844e171f0179abf943ec4250f62f38db7a5b0107031e213d7935035801afb98830e94c8bda4c6818da84899d18b1dca11d32914df2c60a347ff401aa9915e3aabd3861ea2f105cb7bed9191babff84fefba79110b1eec31dff41883d927549948fe8abf9f3178c927cdf4afbd243b20d83a98fecf78841f8ac5fe64a66d40896c92c77001e671b75c1a01932fd7c7e180717bd216a905050796864aa5b43176e035b3cdf02d7d4fff2c7f91ef0cb016a685e95f797c639097fe595750a2884d3cc1288a359048bf79ae58a4b1ee412292dc8a1b08b5ddb6983ecf1cce2cd24aa3d9fe63969c09cb58eb9bdab338e16a21d74bf55665c6a910744d2a92bc2a3c5c86c1a550718812a1f9c064cbfb8dc0f1a66d0e62b9a7614dda3d69e4385599581e92612f0d779636017f824d6b40ed09e35a903e8404f39bcaa8fa52a794e164f4b6bce5e8500b67af4e68c5ec7e5cb44a4ddf4b710a3ec4b72eb2e62f8f055f3f4efc8c0fa5591f1d70fb7b4a2de4b04bdb9e9d78c9b6be4184378ee0cefc956a61bb91ef4955213062f6024d2a33357bc42cd0d5a712e7bf34f9243480c5a9fc905af35fee2474be58b423ecb02c9b66d5f63a5cec092b5de9464fe1d50436153fdb85642f072aca3c437f90a3356f6083ca16c806ae3ffbd94197b8351033bd5a0d13f5f817a976a4fff62cf0ff56d45964b8e3154bc1cc2824e0835e6565d2907e4b4f9cf1ce8f88e0e48ae242ed46ad0c83d5232c2a862e5f447d9e7b10f4179dfc6a53df0ed3200fb03ade1c816e60c3f2f1409a3c96da8a3cd2ac2bae0a0f05f3aaba8b099774de4ea8f34b8b45ba9a265c0519c23ba867b73589111d4eebba4f72d74166c3910f4a8ac10c21cd48d52aca9572c724306c35bcc166cf14e2e428a5e366bda911db2aecc168e52f6d5388f3b31c71f99a58d802041b2f770d59192b7fcbc693380f1020e5606fcde9ab3a52270811267857472fdf2b02b493866cc2e004e91f6c3bcab4efe18517ce64a49f77a69811301a0b885138aae5fd5b817c3ddd63dff13ad73d9782e6197af727ac46ddb65b8647de12d49e3254ffe41b25a8881a52b215fe4ebe4c64448b0ccfe9593a92f5916c93dc6805dc6deb50b6642f3913b60cf98f4096f7125d0b74b77314b82ead7f1f6133c55d09290d7b92d4a3ab689bdde9854c440ff36c4722aa6b7e6c894b1d229d0f4dd61b1bb236b17e656279ceb46c603bfef0c76d24e9e1f2d093ee1f8e3f3dbcfe4b00c64e2a2254d836cd5dfc8d41916f68a79c526a17f95ab3bbb5d2b1150085a78bea0986028046ba142bab03fe6062a6f0cfe8b26fd531f99bca259cbabd0b3fa1f70d36c351ca34bb3cacd2eb39919ce7073e046f32ffc6599a268047833ba534ebf1c022b94f7f63faf9383fe8e16c75d12976527c40151956cefe50a72c9b5ff71c4dda275d66bd084b6cbd89d6e720034d030264d0cdfb2d9fbfbc8d23cdd24f651bc22c7a6b01a91dcaede493931104dc766f7779807c9ac4b7c3ed4a19ea5a36e1123c822aa4d0c50d1be9d41a18a9829a58d3401ae39710653afd1ebc135cf5d1b01f142ec0523f7218c8b5d4ba29baa325459c2d280a5dbcf5ebfb479caee16878cc8ebba12003c2a0a209e71d011093142f705ea6b7dec5e8b2826366b', '2026-12-20 05:28:25.532257+00', '2026-12-20 05:28:25.532257+00'),
  ('profiles', '1b7cebc6-0ccb-47b7-b4c0-67826ca406af', '79d4ff6fcc3ad1cd', E'\\xb749c393b74e02fc40e8d0745f69fc7313813f20d898640f2476b179b8611bcb317c3039a95a4bfb45bbca2e422e378058d696e5dce544138659281c', E'\\xb23ee9a96da71b2c00279adf54358519ae664f147192c27e2147b2fbe0625b4e21dd291633abc3e175dd1d42ca8748350657f96464df4c049f180abdbe0ef2f7b2c202ea1c52f5f7bc473041a7362818ad8d45468a24653f7777dbdb', '2026-12-20 05:28:25.926264+00', '2026-12-20 05:28:25.926264+00'),
  ('providers', 'a91f1bd1-5ac4-4745-92cd-7aa3d16129cc', '79d4ff6fcc3ad1cd', E'\\xd916bbfca14b862ec53ea2bb94f88e18cd62dd04f05310bb7f58c466e0405f66bb964642ee3e3217dbf9bf5a9fa5ab67da5c892e665421de0935aa30', E'\\xa71ee8e1e541e94bdcafa08a8b1a57b7babe11449b5b8683c28eeb6e36ee6a259800d1ab3e4897424def66a4173c66d194031ce0fd8460d983d0735e', '2026-12-20 05:28:24.909118+00', '2026-12-20 05:28:24.909118+00'),
  ('router', 'card-signing-key', '79d4ff6fcc3ad1cd', E'\\xbfdc91a7c04317c0a4b8379bc145496e99f3c080d288e125cc91c36ea87d43f9222fef33bbbf4eb2ce6ae615945c003f69d0d7ba79cc96a381614bb3', E'\\xaa4a9a4904b27ce63c165ee15a05d5ba9408c0fc40833c53d35e9aa7b128b6233d9d7fb6742be0b06292c82d6428c036a57bf0fc434f96cf1d266290fd3c107cf62e13068179794f1ec706b322a9e4711a4d27807d6b10b7fdb7b70f6ab387ecba59ab1b3b1094c379452de636192ec3d97f6057ef2ca12dac61ae4d4f91a4c0aa83f9eb5479991e988f7b289f66621565f772b0a40561ad0cac9fc4ec2dbf1b529760fccc3faa23127f087eff2d680c0c702ef86c7d2b0294f768b36f17cfd54dd5e9191f4afaf3ea8f7c70645baff127648a9e29fa60738341352eb9c61c1b463c3accb55de502b3433e54779cdb580720ee7f470c710ca77cf5ca4b095b497758eab0be551053169d03d8', '2026-12-20 05:28:19.518403+00', '2026-12-20 05:28:19.518403+00'),
  ('router', 'identity-key', '79d4ff6fcc3ad1cd', E'\\x13848a367b8bd66c3caacf37a165703b5def01d2f1edfccd2635d84f87a8407a1bfaff379ee2232b7a2de9e28dd1ccf00c740dc057c63cf0b4b056f8', E'\\xf0cab780ec1d464662124c51938b8e3391da0490b4fb346c1705e56163cee29ed44e9578561396e173d5d818f9ef8f38bcbc5e95787591559ccafa6541e4ffc3eb1de329782ba502718ca27f8b4bc401ecd2b53c5b467082cb73b946c943d546a33eefaa6e8e036d790cf2ae6996e9c2da5dfc70cab694246e46cfb1eed07a4ffd895b720b050fd4ea80e57c6c2b2080ac8c', '2026-12-20 05:28:19.567048+00', '2026-12-20 05:28:19.567048+00'),
  ('router', 'push-config-key', '79d4ff6fcc3ad1cd', E'\\x136733b7d1082699042ff8fe7a34b6e4ae112ed5a0266a5403d125567380e80a317a99f97b3be2cd3cebb0c9ade1efda30715042c37547215ca6c8dc', E'\\x68b7d01e7aea1157c7bed5748a0249ebae5a6f69cafedf355b67ee1689a13d847eba83ba704343e2bed17c0fdded82584ce9cd91fa04ae82d7f298337f96b198736f632b800151738218bd77cd41eefaf03772d34ccdc0b16dc93afe', '2026-12-20 05:28:19.610085+00', '2026-12-20 05:28:19.610085+00'),
  ('router', 'mcp-session-key', '79d4ff6fcc3ad1cd', E'\\xd4892b0c8b88e223a6fd32d361d6a432482f20c259a24a69213c8199d72f90aac3684fa53631b7c056d98167a89b77425dc31507d4da35e53a50da65', E'\\x471f299fa0c04418b35100dd1b918d064014c26e42451e8bbe7adbe2e59b51822680728b18d58fd64fb9c4f833dac2f1470c841c2f402a7a7c585ab34ddd0a153bea041d1c475815c0b8e4d1b09e56aed2800b37498345fbe0e6de13', '2026-12-20 05:28:19.630192+00', '2026-12-20 05:28:19.630192+00'),
  ('secrets', 'llm', '79d4ff6fcc3ad1cd', E'\\xad3f2d92b5feec1f68b8f3acf9b43b99f73600fa8f0c7d9ec2d395e761d78b88dce8808d87a3b1df5ede86d1e973a2c8bd2cddc6afe5f74ce180593d', E'\\x7cdd6eb3a72376bb851f4e6bdd33bb7b80c2abf4454b6f40cc9ef5b07aa68d42c3594a8772d761c68552742e6260790df1be9a575a1c35', '2026-12-20 05:28:24.676798+00', '2026-12-20 05:28:24.676798+00'),
  ('secrets', 'late', '79d4ff6fcc3ad1cd', E'\\x434029dffd585621b32886e911d1f759957156c14d76d349d2acad88f5f8fabb97a6ccb10a4b0c93f83c4c8b431750ca99f7392acc8c44a2eb48bc0e', E'\\xa036b8b45752111ed4c7c59be4a95cee8d4e3315cff743c5334a4c838dd7e755c1f5e47448ac98fc5466e7a37f98c682de', '2026-12-20 05:28:28.88627+00', '2026-12-20 05:28:28.88627+00'),
  ('tokens', '9133fc1d-e94b-417d-bf3d-9596bedd0f5d', '79d4ff6fcc3ad1cd', E'\\xabd29a1510d0e5297ef7279d2b1f8733422242f11fe3480bf4577bda661497cb59f689b506f9b0a40b1db6210a74d7577972eac45874c62b6bcb7b55', E'\\xd24a4ab2cd43a9aec6d4026ca3b9176e473cf916d48bd8e1b69c4981a3905669c27dd2be8d80b3a376a148760f8de9405531f0f5bfc71515cbc96c17d59a4ab7886df693786fd7565c00b7d5c57c687dba30ad43a355713417ac5c9a039d8dc5a231970dfea31396c49a640896170acb08ab90509cf33d40', '2026-12-20 05:28:25.360889+00', '2026-12-20 05:28:25.360889+00'),
  ('webhooks', '031bb99d-9f04-44f2-9132-664a9ddcee6d', '79d4ff6fcc3ad1cd', E'\\x1de4a4d3f101bd31577acc92d2b4f8274d00a264f731ac79eaf94d9457004cd0758e0162666dc710bcb596fbace3334803789901399bd207c40d6f87', E'\\x5a1023e809dceab15ce32d208ce52be788914613c16bb599111c3ad9abc5ebf42885f13d9e72409e8a9d1fbd8daee1b55342c232448ceeaad2ff9f58fdab2a622e6762bc83b94f5625da7021c779', '2026-12-20 05:28:23.769554+00', '2026-12-20 05:28:23.769554+00');
select setval('audit.outbox_id_seq', 3);
select setval('audit.webhook_deliveries_id_seq', 1);
select setval('audit.webhooks_id_seq', 1);
select setval('auth.agent_grants_id_seq', 4);
select setval('auth.api_keys_id_seq', 5);
select setval('auth.oauth_clients_id_seq', 1);
select setval('auth.outbox_id_seq', 36);
select setval('auth.providers_id_seq', 1);
select setval('auth.proxy_grants_id_seq', 2);
select setval('auth.quota_leases_id_seq', 2);
select setval('auth.sessions_number_seq', 5);
select setval('auth.sign_in_rules_id_seq', 1);
select setval('auth.user_groups_id_seq', 1);
select setval('auth.users_id_seq', 3);
select setval('message_router.letters_id_seq', 2);
select setval('profile.accesses_number_seq', 1);
select setval('profile.outbox_id_seq', 7);
select setval('profile.profiles_number_seq', 2);
select setval('profile.proposals_number_seq', 1);
select setval('profile.receipts_number_seq', 2);
select setval('registry.agents_id_seq', 4);
select setval('registry.outbox_id_seq', 25);
select setval('registry.peers_id_seq', 1);
select setval('registry.personas_number_seq', 1);
select setval('registry.price_overrides_id_seq', 1);
select setval('registry.proxies_id_seq', 2);
select setval('token_vault.outbox_id_seq', 8);
reset session_replication_role;
