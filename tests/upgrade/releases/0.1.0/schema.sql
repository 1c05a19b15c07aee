create schema registry;
create table registry.kysely_migration
  (name varchar(255) primary key, timestamp varchar(255) not null);
create table registry.kysely_migration_lock
  (id varchar(255) primary key, is_locked integer not null default 0);

create schema auth;
create table auth.kysely_migration
  (name varchar(255) primary key, timestamp varchar(255) not null);
create table auth.kysely_migration_lock
  (id varchar(255) primary key, is_locked integer not null default 0);

create schema message_router;
create table message_router.kysely_migration
  (name varchar(255) primary key, timestamp varchar(255) not null);
create table message_router.kysely_migration_lock
  (id varchar(255) primary key, is_locked integer not null default 0);

create schema token_vault;
create table token_vault.kysely_migration
  (name varchar(255) primary key, timestamp varchar(255) not null);
create table token_vault.kysely_migration_lock
  (id varchar(255) primary key, is_locked integer not null default 0);

create schema audit;
create table audit.kysely_migration
  (name varchar(255) primary key, timestamp varchar(255) not null);
create table audit.kysely_migration_lock
  (id varchar(255) primary key, is_locked integer not null default 0);

create schema profile;
create table profile.kysely_migration
  (name varchar(255) primary key, timestamp varchar(255) not null);
create table profile.kysely_migration_lock
  (id varchar(255) primary key, is_locked integer not null default 0);

-- Migration registry/0000-outbox
set search_path to registry;
create table outbox (
      id bigint generated always as identity primary key,
      stream text not null,
      payload bytea not null
    );
    create index outbox_by_stream on outbox (stream, id);
;

-- Migration registry/0001-initial
set search_path to registry;
create table agents (
    id integer generated always as identity primary key,
    name text not null,
    status text not null,
    visibility text not null,
    -- How to present the secret, and its reference in the vault.
    credential jsonb,
    delivery jsonb not null,
    revision integer not null default 1,

    -- Where the card was discovered, if it was.
    url text,
    -- The card as its author wrote it, and as A2A 1.0. Text, because jsonb refuses some JSON.
    source_card text not null,
    card text not null,
    -- The public key, in PEM, that must have signed the card.
    card_key text,
    card_synced_at timestamptz,
    card_sync_error text,
    sync_started_at timestamptz not null default now(),

    -- What the card is found by.
    card_name text not null,
    keywords text not null,
    prose text not null,
    facets text[] not null,
    words tsvector generated always as (
      setweight(to_tsvector('english', translate(name, '._-', '   ') || ' ' || card_name), 'A') ||
      setweight(to_tsvector('english', keywords), 'B') ||
      setweight(to_tsvector('english', prose), 'C')
    ) stored,

    health text not null default 'unknown',
    last_seen_at timestamptz,
    check_started_at timestamptz not null default now(),

    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now()
  );
  create unique index agents_name_unique on agents (lower(name));
  create index agents_by_words on agents using gin (words);
  create index agents_by_facets on agents using gin (facets);
  create index agents_to_sync on agents (sync_started_at) where url is not null;
  create index agents_to_check on agents (check_started_at);

  -- The extension may be installed already, in another schema.
  create extension if not exists pg_trgm;
  do $$
  begin
    execute format(
      'create index agents_by_names on agents using gin (name %1$s, card_name %1$s)',
      (select extnamespace::regnamespace from pg_extension where extname = 'pg_trgm') || '.gin_trgm_ops'
    );
  end $$;
;

-- Migration registry/0002-proxies
set search_path to registry;
alter table agents add column policy_names text[] not null default '{}';
  create index agents_by_policies on agents using gin (policy_names);

  create table proxies (
    id integer generated always as identity primary key,
    name text not null,
    type text not null,
    transport text not null default 'http',
    -- Empty for a server that dials in.
    target text not null default '',
    port integer not null default 0,
    description text not null default '',
    tags text[] not null default '{}',
    enabled boolean not null default true,
    -- Null while the proxy is stopped.
    started_at timestamptz,
    policy_names text[] not null default '{}',
    credential jsonb,
    forward_custom_key boolean not null default false,
    timeout_seconds integer not null default 600,
    provider text not null default '',
    mcp_path text,
    fallbacks jsonb not null default '[]',
    oauth jsonb,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now()
  );
  create unique index proxies_name_unique on proxies (lower(name));
  create unique index proxies_port_unique on proxies (port) where port > 0;

  -- The shipped policies are not here: they come with each release.
  create table policies (
    name text primary key,
    document text not null,
    description text not null,
    severity text not null,
    rule_count integer not null
  );

  create table price_overrides (
    id integer generated always as identity primary key,
    model text not null,
    proxy_id integer constraint price_overrides_proxy_exists references proxies on delete cascade,
    rates jsonb not null
  );
  create unique index price_overrides_unique on price_overrides (model, coalesce(proxy_id, 0));
;

-- Migration registry/0003-identities
set search_path to registry;
create table peers (
    id integer generated always as identity primary key,
    name text not null,
    url text not null,
    -- The secret is in the vault. Its SHA-256 tells which peer is asking.
    secret_reference text not null,
    secret_digest bytea not null constraint peers_secret_unique unique,
    user_group_id integer not null,
    sync_started_at timestamptz not null default '-infinity',
    synced_at timestamptz,
    sync_error text not null default '',
    created_at timestamptz not null default now()
  );
  create unique index peers_name_unique on peers (lower(name));

  create table persona_keys (
    key_id text constraint persona_keys_unique primary key,
    name text not null,
    public_key text not null,
    created_at timestamptz not null default now(),
    revoked_at timestamptz
  );

  -- Never changed or deleted, so that a version means one thing for ever.
  create table personas (
    number integer generated always as identity primary key,
    id text not null,
    version text not null,
    name text not null,
    key_id text not null references persona_keys,
    document text not null,
    created_at timestamptz not null default now(),
    unique (id, version)
  );

  alter table agents
    add column address text constraint agents_address_unique unique,
    add column public_key text,
    add column secret_reference text,
    add column user_group_id integer,
    -- Set if the agent registered itself: who may change or end the registration.
    add column registrant text,
    add column peer_id integer references peers,
    add column native_card text,
    add column persona_number integer references personas;
  create index agents_of_peers on agents (peer_id) where peer_id is not null;
  create index agents_by_persona on agents (persona_number) where persona_number is not null;
  create index agents_awaiting_approval on agents (id)
    where registrant is not null and status = 'inactive';
;

-- Migration registry/0004-many-agents
set search_path to registry;
-- Summed, these say how many agents there are in each thousand ids.
  create table agent_counts (
    block integer not null,
    status text not null,
    visibility text not null,
    health text not null,
    count integer not null
  );

  -- Apart from agents, where a change to an indexed column adds the row to every index anew.
  create table agent_checks (
    agent_id integer primary key references agents on delete cascade,
    started_at timestamptz not null default now()
  );
  create index agent_checks_by_time on agent_checks (started_at);

  create index agents_out_of_service on agents (id)
    where status <> 'active' or health = 'unhealthy';

  -- These run as the owner, since a running replica's role gets its rights only after the migration.

  create function note_agents() returns trigger
  language plpgsql security definer set search_path = registry, pg_temp as $$
  begin
    insert into agent_counts
    select id / 1000, status, visibility, health, count(*) * tg_argv[0]::integer
    from changed group by 1, 2, 3, 4;
    if tg_op = 'INSERT' then
      insert into agent_checks (agent_id) select id from changed;
    end if;
    return null;
  end $$;
  create trigger agents_added after insert on agents referencing new table as changed
    for each statement execute function note_agents(1);
  create trigger agents_removed after delete on agents referencing old table as changed
    for each statement execute function note_agents('-1');

  create function recount_agent() returns trigger
  language plpgsql security definer set search_path = registry, pg_temp as $$
  begin
    insert into agent_counts values
      (old.id / 1000, old.status, old.visibility, old.health, -1),
      (new.id / 1000, new.status, new.visibility, new.health, 1);
    return null;
  end $$;
  create trigger agent_changed after update on agents for each row
    when ((old.status, old.visibility, old.health) <> (new.status, new.visibility, new.health))
    execute function recount_agent();

  insert into agent_counts
  select id / 1000, status, visibility, health, count(*) from agents group by 1, 2, 3, 4;
  insert into agent_checks select id, check_started_at from agents;
  alter table agents drop column check_started_at;
;

-- Migration auth/0000-outbox
set search_path to auth;
create table outbox (
      id bigint generated always as identity primary key,
      stream text not null,
      payload bytea not null
    );
    create index outbox_by_stream on outbox (stream, id);
;

-- Migration auth/0001-initial
set search_path to auth;
create table user_groups (
    id integer generated always as identity primary key,
    name text not null,
    description text not null,
    active boolean not null default true,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now()
  );
  create unique index user_groups_name_unique on user_groups (lower(name));

  create table users (
    id integer generated always as identity primary key,
    username text not null,
    email text not null,
    role text not null,
    user_group_id integer constraint users_group_exists references user_groups on delete set null,
    password_hash text not null,
    active boolean not null default true,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now()
  );
  create unique index users_username_unique on users (lower(username));

  create table sessions (
    id uuid primary key default gen_random_uuid(),
    user_id integer not null references users on delete cascade,
    created_at timestamptz not null default now(),
    expires_at timestamptz not null
  );
  create index sessions_by_user on sessions (user_id);

  create table login_failures (
    scope text primary key,
    failures integer not null,
    window_ends_at timestamptz not null
  );

  create table api_keys (
    id integer generated always as identity primary key,
    name text not null,
    description text not null,
    user_group_id integer not null
      constraint api_keys_group_exists references user_groups on delete cascade,
    -- The agent of the registry that the key speaks for.
    agent_id integer,
    key_prefix text not null,
    key_hash bytea not null unique,
    expires_at timestamptz,
    revoked_at timestamptz,
    last_used_at timestamptz,
    request_count bigint not null default 0,
    created_at timestamptz not null default now()
  );
  create index api_keys_by_group on api_keys (user_group_id, id);

  -- The reports of key use that are in request_count already.
  create table counted_reports (
    id text primary key,
    counted_at timestamptz not null default now()
  );

  create table agent_grants (
    id integer generated always as identity primary key,
    -- An agent of the registry, which never reuses an id.
    agent_id integer not null,
    user_group_id integer not null
      constraint agent_grants_group_exists references user_groups on delete cascade,
    rate_limit integer not null,
    active boolean not null default true,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now(),
    constraint agent_grants_unique unique (agent_id, user_group_id)
  );
  create index agent_grants_by_group on agent_grants (user_group_id);

  create table quota_leases (
    id bigint generated always as identity primary key,
    grant_id integer not null references agent_grants on delete cascade,
    permits integer not null,
    counts_until timestamptz not null
  );
  create index quota_leases_by_grant on quota_leases (grant_id, counts_until);
;

-- Migration auth/0002-proxies
set search_path to auth;
-- Money is in billionths of a US dollar.
  alter table user_groups
    add column monthly_budget bigint,
    add column warning_threshold double precision not null default 0.8,
    add column block_at_threshold boolean not null default false;

  alter table api_keys add column proxy_id integer;

  create table proxy_grants (
    id integer generated always as identity primary key,
    -- A proxy of the registry, which never reuses an id.
    proxy_id integer not null,
    user_group_id integer not null
      constraint proxy_grants_group_exists references user_groups on delete cascade,
    rate_limit integer not null default 0,
    active boolean not null default true,
    permissions text not null default '{}',
    allowed_tools text[] not null default '{*}',
    denied_tools text[] not null default '{}',
    allowed_models text[] not null default '{*}',
    denied_models text[] not null default '{}',
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now(),
    constraint proxy_grants_unique unique (user_group_id, proxy_id)
  );
  create index proxy_grants_by_proxy on proxy_grants (proxy_id);

  -- A bucket without a row is full.
  create table buckets (
    proxy_grant_id integer not null
      constraint buckets_grant_exists references proxy_grants on delete cascade,
    holder text not null,
    -- How many permits were missing from a full bucket, and when.
    missing double precision not null,
    counted_at timestamptz not null,
    primary key (proxy_grant_id, holder)
  );

  -- A running total, so that no check of a budget reads a log.
  create table spending (
    user_group_id integer primary key
      constraint spending_group_exists references user_groups on delete cascade,
    month date not null,
    spent bigint not null
  );

  create table budget_leases (
    id uuid primary key,
    user_group_id integer not null references spending on delete cascade,
    sequence bigint not null,
    held bigint not null,
    -- What was counted as spent because the router fell silent.
    forfeited bigint not null,
    synced_at timestamptz not null
  );
  create index budget_leases_by_group on budget_leases (user_group_id) where held > 0;
;

-- Migration auth/0003-budget-alerts
set search_path to auth;
-- The types of the alerts that have been raised for the present total.
  alter table spending add column alerts text[] not null default '{}';
;

-- Migration auth/0004-oauth
set search_path to auth;
create table providers (
    id integer generated always as identity primary key,
    name text not null,
    type text not null,
    enabled boolean not null default true,
    client_id text not null,
    secret_reference text not null,
    issuer text not null,
    auth_url text not null,
    token_url text not null,
    userinfo_url text not null,
    -- Null follows the public URL.
    redirect_uri text,
    scopes text[] not null,
    auth_params jsonb not null,
    token_auth_method text not null,
    send_resource boolean not null default false,
    trust_email boolean not null default false,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now()
  );
  create unique index providers_name_unique on providers (lower(name));

  create table sign_in_rules (
    id integer generated always as identity primary key,
    name text not null default 'rule-' || left(gen_random_uuid()::text, 8),
    type text not null,
    value text not null,
    provider_id integer constraint rules_provider_exists references providers on delete cascade,
    user_group_id integer constraint rules_group_exists references user_groups on delete cascade,
    role text not null default 'member',
    priority integer not null default 0,
    active boolean not null default true,
    description text not null default '',
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now()
  );
  create unique index rules_name_unique on sign_in_rules (lower(name));

  -- A provider's user is known by its subject there. Their name is only shown, and they have no password.
  alter table users
    add column provider_id integer references providers on delete cascade,
    add column subject text,
    add column display_name text not null default '',
    add constraint users_subject_unique unique (provider_id, subject);
  drop index users_username_unique;
  create unique index users_username_unique on users (lower(username)) where provider_id is null;
  create index users_by_username on users (lower(username));

  -- Tokens in the vault. A row outlives its user, so that the vault is told to delete them.
  create table connections (
    id uuid primary key default gen_random_uuid(),
    user_id integer references users on delete set null,
    -- Sessions of a user share a connection if they have the same purpose.
    purpose text not null,
    -- A client is given its access tokens.
    is_handed_out boolean not null,
    unique (user_id, purpose)
  );

  -- These are null in a session that began with a password.
  alter table sessions
    add column number integer generated always as identity unique,
    add column rule_id integer references sign_in_rules on delete cascade,
    add column connection_id uuid references connections on delete set null,
    add column client_id text,
    add column client_name text,
    add column proxy_id integer,
    add column last_used_at timestamptz not null default now(),
    add column is_expiry_announced boolean not null default false;
  create index sessions_by_rule on sessions (rule_id);
  create index sessions_by_connection on sessions (connection_id);
  create index sessions_to_announce on sessions (expires_at)
    where rule_id is not null and not is_expiry_announced;

  create table oauth_clients (
    id integer generated always as identity primary key,
    client_id text not null unique,
    name text not null,
    user_group_id integer not null
      constraint oauth_clients_group_exists references user_groups on delete cascade,
    scopes text[] not null,
    sealed_secret bytea not null,
    created_at timestamptz not null default now()
  );

  -- Codes, tokens, registered clients and sign-ins under way. Most ids are secrets, so a row is
  -- found by a hash, and its content is encrypted.
  create table oauth_records (
    key bytea primary key,
    kind text not null,
    sealed bytea not null,
    session_id uuid constraint oauth_records_session_exists references sessions on delete cascade,
    expires_at timestamptz not null,
    consumed_at timestamptz
  );
  create index oauth_records_by_session on oauth_records (session_id);
  create index oauth_records_by_expiry on oauth_records (expires_at);

  -- What a token that a client holds stands for.
  create table access_tokens (
    hash bytea primary key,
    record_key bytea not null
      constraint access_tokens_record_exists references oauth_records on delete cascade,
    -- The record's id, which introspection and revocation need.
    sealed_record_id bytea not null,
    session_id uuid constraint access_tokens_session_exists references sessions on delete cascade,
    client_id integer references oauth_clients on delete cascade,
    scopes text[] not null,
    expires_at timestamptz not null
  );
  create index access_tokens_by_record on access_tokens (record_key);
  create index access_tokens_by_session on access_tokens (session_id);
  create index access_tokens_by_client on access_tokens (client_id);

  create table signing_keys (
    kid text primary key,
    public_jwk jsonb not null,
    -- Null for a key that came from a setting.
    secret_reference text,
    created_at timestamptz not null default now(),
    retired_at timestamptz
  );

  create table request_counts (
    scope text primary key,
    count integer not null,
    window_ends_at timestamptz not null
  );
;

-- Migration auth/0005-key-counts
set search_path to auth;
-- Summed, these say how many keys there are in each thousand ids.
  create table api_key_counts (
    block integer not null,
    count integer not null
  );

  -- It runs as the owner, since a running replica's role gets its rights only after the migration.
  create function count_api_keys() returns trigger
  language plpgsql security definer set search_path = auth, pg_temp as $$
  begin
    insert into api_key_counts
    select id / 1000, count(*) * tg_argv[0]::integer from changed group by 1;
    return null;
  end $$;
  create trigger api_keys_added after insert on api_keys referencing new table as changed
    for each statement execute function count_api_keys(1);
  create trigger api_keys_removed after delete on api_keys referencing old table as changed
    for each statement execute function count_api_keys('-1');

  insert into api_key_counts select id / 1000, count(*) from api_keys group by 1;
;

-- Migration message_router/0000-outbox
set search_path to message_router;
create table outbox (
      id bigint generated always as identity primary key,
      stream text not null,
      payload bytea not null
    );
    create index outbox_by_stream on outbox (stream, id);
;

-- Migration message_router/0001-tasks
set search_path to message_router;
create table tasks (
    agent_id integer not null,
    id text collate "C" not null,
    -- apikey:<id> or user:<id>.
    owner text collate "C" not null,
    context_id text collate "C",
    -- The ids that the agent knows. A task that began in a mailbox has none, or different ones.
    upstream_id text,
    upstream_context_id text,
    state text not null,
    status_at timestamptz(3) not null default now(),
    last_event integer not null,
    bytes integer not null,
    -- Who is storing the agent's events, and when another may take over. Null if none are to come.
    follower uuid,
    follow_at timestamptz,
    primary key (agent_id, id)
  );
  create index tasks_by_owner on tasks (agent_id, owner, status_at);
  create index tasks_by_age on tasks (status_at);
  create index tasks_to_follow on tasks (follow_at) where follow_at is not null;

  create table task_events (
    agent_id integer not null,
    task_id text collate "C" not null,
    sequence integer not null,
    -- A2A 1.0 JSON. Text, so that numbers keep their digits.
    event text not null,
    primary key (agent_id, task_id, sequence)
  );

  -- Who owns each context id that an agent has seen.
  create table contexts (
    agent_id integer not null,
    id text collate "C" not null,
    owner text not null,
    used_at timestamptz not null default now(),
    primary key (agent_id, id)
  );

  create table push_configs (
    agent_id integer not null,
    task_id text collate "C" not null,
    id text collate "C" not null,
    version text not null,
    -- The URL, token and credentials, encrypted.
    sealed bytea not null,
    -- Places in the task's events. What lies between them is the queue.
    delivered_event integer not null,
    wanted_event integer not null default 0,
    attempts integer not null default 0,
    due_at timestamptz,
    primary key (agent_id, task_id, id),
    foreign key (agent_id, task_id) references tasks on delete cascade
  );
  create index push_configs_due on push_configs (due_at) where due_at is not null;

  -- A message in a mailbox. JetStream holds the order; this holds what may not fit there.
  create table letters (
    id bigint generated always as identity primary key,
    agent_id integer not null,
    owner text not null,
    message_id text not null,
    task_id text collate "C" not null,
    context_id text collate "C" not null,
    request text,
    extensions text,
    sequence bigint,
    attempts integer not null default 0,
    expires_at timestamptz not null,
    -- A finished letter stays, without its request, so that a repeat of it is known.
    finished_at timestamptz,
    unique (agent_id, owner, message_id)
  );
  create index letters_waiting on letters (agent_id, context_id) where finished_at is null;

  -- The one replica that may deliver from each mailbox.
  create table couriers (
    agent_id integer primary key,
    holder uuid,
    held_until timestamptz not null
  );
;

-- Migration message_router/0002-marks
set search_path to message_router;
-- What every replica must agree on for a while: messages seen, challenges, sessions and counts.
  create table marks (
    -- A hash, because some are secrets and all are a caller's text.
    key bytea primary key,
    kind text not null,
    value text not null default '',
    count bigint not null default 0,
    expires_at timestamptz not null
  );
  create index marks_by_expiry on marks (expires_at);
  create index marks_of_challenges on marks (expires_at) where kind = 'challenge';
;

-- Migration token_vault/0000-outbox
set search_path to token_vault;
create table outbox (
      id bigint generated always as identity primary key,
      stream text not null,
      payload bytea not null
    );
    create index outbox_by_stream on outbox (stream, id);
;

-- Migration token_vault/0001-initial
set search_path to token_vault;
-- Fingerprints only. The keys themselves are never in the database.
  create table master_keys (
    id text primary key,
    is_current boolean not null
  );
  create unique index one_current_master_key on master_keys (is_current) where is_current;

  create table secrets (
    namespace text not null,
    name text not null,
    master_key_id text not null references master_keys,
    wrapped_key bytea not null,
    ciphertext bytea not null,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now(),
    primary key (namespace, name)
  );
;

-- Migration token_vault/0002-key-rotation
set search_path to token_vault;
create index secrets_by_master_key on secrets (master_key_id);

  -- A key has a row in master_keys only while secrets may be under it. This keeps the history.
  create table rotations (
    old_key_id text primary key,
    new_key_id text not null,
    started_at timestamptz not null default now(),
    finished_at timestamptz,
    rewrapped integer not null default 0,
    unreadable integer not null default 0
  );

  -- The processes that are serving, and the fingerprints of the keys that each was given.
  create table replicas (
    id uuid primary key,
    host text not null,
    key_id text not null,
    new_key_id text,
    seen_at timestamptz not null default now()
  );
;

-- Migration token_vault/0003-connections
set search_path to token_vault;
-- The tokens themselves are the secret at vault://tokens/<id>.
  create table connections (
    id uuid primary key,
    provider_id integer not null,
    user_id integer not null,
    user_identity text not null,
    resource text not null,
    version integer not null,
    -- Both are null for a token with no known end.
    expires_at timestamptz,
    refresh_at timestamptz,
    -- Whoever sets this is the one to ask the provider, until then.
    refreshing_until timestamptz,
    -- Null while the tokens are those of a sign-in.
    refreshed_at timestamptz,
    -- When auth is next asked whether it knows this one. By the first time, its sign-in is over.
    check_at timestamptz not null default now() + interval '10 minutes'
  );
  create index connections_to_check on connections (check_at);
;

-- Migration audit/0000-outbox
set search_path to audit;
create table outbox (
      id bigint generated always as identity primary key,
      stream text not null,
      payload bytea not null
    );
    create index outbox_by_stream on outbox (stream, id);
;

-- Migration audit/0001-initial
set search_path to audit;
create table records (
    sequence bigint not null,
    id uuid not null,
    type text collate "C" not null,
    occurred_at timestamptz(3) not null,
    service text not null,
    caller_kind text,
    caller_id integer,
    caller_name text collate "C",
    caller_email text collate "C",
    group_id integer,
    source_ip text,
    user_agent text,
    target_type text collate "C",
    target_id text collate "C",
    target_name text,
    trace_id text,
    details jsonb not null,
    hash bytea not null,
    -- When it was stored, as YYYYMM in UTC. Unlike occurred_at it never falls as sequence rises, so
    -- a partition is an unbroken stretch of the chain. The hash does not cover it.
    month integer not null,
    -- Postgres enforces these within a partition. Across partitions, the lock on chain_head does.
    primary key (sequence, month),
    unique (id, type, month)
  ) partition by list (month);

  create function risk_score(details jsonb) returns integer language sql immutable parallel safe
    return case when details ->> 'risk_score' ~ '^([1-9][0-9]?|100)$'
      then (details ->> 'risk_score')::integer else 0 end;

  -- The cast cuts each name short enough for an index.
  create function tools_in(list text) returns text[] language sql immutable parallel safe
    return string_to_array(list, ',')::varchar(256)[]::text[];

  -- Each index holds only the records that it is asked for, which keeps appending cheap.
  create index records_of_calls on records (target_type, target_id, sequence)
    where type in ('call.admitted', 'call.refused');
  create index records_by_caller on records (caller_name, sequence)
    where type in ('call.admitted', 'call.refused');
  create index records_by_email on records (caller_email, sequence)
    where type in ('call.admitted', 'call.refused') and caller_email is not null;
  create index records_by_tool on records using gin (tools_in(details ->> 'tool'))
    where details ? 'tool';
  create index records_by_risk on records (risk_score(details), id)
    where details ->> 'risk_score' <> '0';
  -- Admitted calls are most of the log, so they are found quickly without an index.
  create index records_by_type on records (type, sequence)
    where type not in ('call.admitted', 'call.finished');
  create index records_without_calls on records (sequence)
    where type not in ('call.admitted', 'call.finished', 'call.refused');

  create table statements (
    kind text not null check (kind in ('checkpoint', 'retention')),
    sequence bigint not null,
    hash text not null,
    -- Text, because the signature covers its spelling.
    signed_at text collate "C" not null,
    signed_by text not null,
    signature text not null,
    primary key (kind, sequence)
  );

  -- One row. Its lock lets several replicas extend one chain.
  create table chain_head (
    is_only_row boolean primary key default true check (is_only_row),
    sequence bigint not null,
    hash bytea not null,
    month integer not null
  );
  insert into chain_head (sequence, hash, month) values (0, decode(repeat('00', 32), 'hex'), 0);

  create function refuse_change() returns trigger language plpgsql as $$
  begin
    raise exception 'the audit log is append-only';
  end $$;
  -- A trigger for each row is the only kind that partitions inherit.
  create trigger records_append_only before update or delete on records
    for each row execute function refuse_change();
  create trigger records_never_emptied before truncate on records
    for each statement execute function refuse_change();
  create trigger statements_append_only before update or delete or truncate on statements
    for each statement execute function refuse_change();

  create function month_of(instant timestamptz) returns integer language sql stable
    return to_char(instant at time zone 'UTC', 'YYYYMM')::integer;

  -- The service's role owns no table. These two functions are all it can do as the owner.

  create function open_month() returns trigger
  language plpgsql security definer set search_path = audit, pg_temp as $$
  declare
    partition text;
  begin
    new.month := greatest(old.month, month_of(now()));
    if new.month > old.month then
      partition := 'records_' || new.month;
      -- Unlike "create table ... partition of", attaching does not wait for readers.
      execute format('create table %I (like records)', partition);
      execute format(
        'alter table records attach partition %I for values in (%s)', partition, new.month);
    end if;
    return new;
  end $$;
  create trigger chain_head_opens_month before update on chain_head
    for each row execute function open_month();

  create function drop_month(dropped integer) returns void
  language plpgsql security definer set search_path = audit, pg_temp set lock_timeout = '2s' as $$
  begin
    if dropped >= month_of(now() - interval '30 days') then
      raise exception 'the audit log keeps every record for at least 30 days';
    end if;
    if not exists (
      select from statements where kind = 'retention'
        and sequence >= (select max(sequence) from records where month = dropped)
    ) then
      raise exception 'no statement of retention covers that month';
    end if;
    execute format('drop table %I', 'records_' || dropped);
  end $$;
;

-- Migration audit/0002-usage
set search_path to audit;
-- Running totals. They are written in the transaction that stores the records they sum.
  -- An id is 0, and a name is empty, where a call had none.
  create table usage_days (
    day date not null,
    group_id integer not null,
    api_key_id integer not null,
    proxy_id integer not null,
    model text collate "C" not null,
    llm_requests bigint not null,
    mcp_requests bigint not null,
    input_tokens bigint not null,
    cache_read_tokens bigint not null,
    cache_write_tokens bigint not null,
    output_tokens bigint not null,
    -- In billionths of a US dollar.
    cost numeric not null,
    unpriced_requests bigint not null,
    estimated_requests bigint not null,
    primary key (day, group_id, api_key_id, proxy_id, model)
  );

  create table traffic_minutes (
    proxy_id integer not null,
    minute timestamptz not null,
    path text collate "C" not null,
    requests bigint not null,
    failures bigint not null,
    duration_ms bigint not null,
    bytes bigint not null,
    alerts bigint not null,
    primary key (proxy_id, minute, path)
  );
;

-- Migration audit/0003-webhooks
set search_path to audit;
create table webhooks (
    id integer generated always as identity primary key,
    url text not null,
    description text not null,
    event_types text[] not null,
    active boolean not null default true,
    -- The secrets themselves are in the vault.
    secret_reference text not null,
    previous_secret_reference text,
    previous_secret_expires_at timestamptz,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now()
  );

  create table webhook_deliveries (
    id bigint generated always as identity primary key,
    webhook_id integer not null references webhooks on delete cascade,
    event_id uuid not null,
    event_type text not null,
    -- Text, so that every attempt sends the same bytes.
    body text not null,
    status text not null default 'pending',
    attempts integer not null default 0,
    response_status integer,
    error text,
    created_at timestamptz not null default now(),
    last_attempt_at timestamptz,
    -- While a replica makes an attempt, this is when its lease ends.
    due_at timestamptz default now(),
    check ((status = 'pending') = (due_at is not null))
  );
  create index webhook_deliveries_by_webhook on webhook_deliveries (webhook_id, id);
  create index webhook_deliveries_by_age on webhook_deliveries (created_at);
  create index webhook_deliveries_due on webhook_deliveries (webhook_id, due_at)
    where due_at is not null;
;

-- Migration audit/0004-call-totals
set search_path to audit;
-- Running totals of calls, which the reports read in place of the records. A text is empty where
  -- a call had none.
  create table call_days (
    day timestamptz not null,
    -- Stands for the columns from month to blocked, which together can be too long for an index.
    digest text collate "C" not null,
    -- The partition that holds the calls. Their totals are dropped with it.
    month integer not null,
    caller_name text collate "C" not null,
    caller_email text collate "C" not null,
    proxy_id text collate "C" not null,
    proxy_name text not null,
    tools text collate "C" not null,
    blocked boolean not null,
    calls bigint not null,
    risk_sum bigint not null,
    first_at timestamptz(3) not null,
    last_at timestamptz(3) not null,
    -- These let a search by time use the order of the chain, so that records need no index on time.
    first_sequence bigint not null,
    last_sequence bigint not null,
    primary key (day, digest)
  ) with (fillfactor = 90);
;

-- Migration audit/0005-call-series
set search_path to audit;
-- Running totals of all calls. Each is counted twice: in its minute, and in its hour.
  create table call_series (
    span_seconds integer not null,
    start timestamptz not null,
    -- agent, mcp, llm or other
    kind text collate "C" not null,
    -- A band of durations. -1 is for calls that are not timed.
    band smallint not null,
    calls bigint not null,
    refused bigint not null,
    failed bigint not null,
    primary key (span_seconds, start, kind, band)
  ) with (fillfactor = 90);
;

-- Migration audit/0006-call-blocks
set search_path to audit;
-- What each thousand records of the chain hold, so that a list of calls can be counted and paged
  -- without reading them. It is filled in the background, and the newest records are not in it yet.
  create table call_blocks (
    -- Empty for the calls to all targets. Every block has that row, even if it has no call.
    proxy_id text collate "C" not null,
    first bigint not null,
    last bigint not null,
    -- The partition that holds the records. A block that spans two is split.
    month integer not null,
    admitted integer not null,
    refused integer not null,
    first_at timestamptz(3),
    last_at timestamptz(3),
    primary key (proxy_id, last)
  );

  -- Only the first call of a day with its caller, proxy and tool adds to these.
  create index call_days_by_caller on call_days (caller_name);
  create index call_days_by_email on call_days (caller_email) where caller_email <> '';
;

-- Migration audit/0007-group-usage
set search_path to audit;
-- usage_days without keys, proxies and models. Each call is counted twice: in its group, and in
  -- the group -1, which stands for all.
  create table group_usage_days (like usage_days);
  alter table group_usage_days
    drop column api_key_id, drop column proxy_id, drop column model,
    add primary key (group_id, day), set (fillfactor = 90);

  insert into group_usage_days
  select day, coalesce(group_id, -1), least(sum(llm_requests), 9007199254740991), least(sum(mcp_requests), 9007199254740991), least(sum(input_tokens), 9007199254740991), least(sum(cache_read_tokens), 9007199254740991), least(sum(cache_write_tokens), 9007199254740991), least(sum(output_tokens), 9007199254740991), least(sum(cost), 9007199254740991), least(sum(unpriced_requests), 9007199254740991), least(sum(estimated_requests), 9007199254740991)
  from usage_days group by day, rollup (group_id);
;

-- Migration profile/0000-outbox
set search_path to profile;
create table outbox (
      id bigint generated always as identity primary key,
      stream text not null,
      payload bytea not null
    );
    create index outbox_by_stream on outbox (stream, id);
;

-- Migration profile/0001-initial
set search_path to profile;
-- Each column named sealed is encrypted with the profile's own key, which is in the vault.
  create table profiles (
    number integer generated always as identity primary key,
    did text not null constraint profiles_did_unique unique,
    owner_id integer not null,
    key_reference text not null,
    sealed bytea not null,
    revision integer not null default 1,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now()
  );
  create index profiles_by_owner on profiles (owner_id);

  -- Agents may remember a DID, so nobody else can take one that was erased.
  create table erased_dids (
    digest bytea primary key,
    owner_id integer not null
  );

  create table receipts (
    number integer generated always as identity primary key,
    id text not null unique,
    profile_number integer not null references profiles on delete cascade,
    agent_did text not null,
    consent_method text not null,
    -- Set for a connection: the SHA-256 of its token.
    token_digest bytea unique,
    sealed bytea not null,
    granted_at timestamptz not null default now(),
    expires_at timestamptz not null,
    revoked_at timestamptz,
    -- Its agent may not ask again.
    blocks_agent boolean not null default false
  );
  create index receipts_by_agent on receipts (profile_number, agent_did, expires_at);
  create index receipts_by_expiry on receipts (expires_at);

  create table proposals (
    number bigint generated always as identity primary key,
    id text not null unique,
    profile_number integer not null references profiles on delete cascade,
    agent_did text not null,
    status text not null default 'pending',
    sealed bytea not null,
    proposed_at timestamptz not null default now(),
    expires_at timestamptz not null
  );
  create index proposals_by_profile on proposals (profile_number, number);
  create index proposals_by_expiry on proposals (expires_at);

  create table accesses (
    number bigint generated always as identity primary key,
    id text not null,
    profile_number integer not null references profiles on delete cascade,
    agent_did text not null,
    sealed bytea not null,
    accessed_at timestamptz not null default now()
  );
  create index accesses_by_profile on accesses (profile_number, number);
  create index accesses_by_time on accesses (accessed_at);
;
