const SUMS = [
  ...['llm_requests', 'mcp_requests', 'input_tokens', 'cache_read_tokens', 'cache_write_tokens'],
  ...['output_tokens', 'cost', 'unpriced_requests', 'estimated_requests'],
].map((column) => `least(sum(${column}), ${Number.MAX_SAFE_INTEGER})`);

export const groupUsageSchema = `
  -- usage_days without keys, proxies and models. Each call is counted twice: in its group, and in
  -- the group -1, which stands for all.
  create table group_usage_days (like usage_days);
  alter table group_usage_days
    drop column api_key_id, drop column proxy_id, drop column model,
    add primary key (group_id, day), set (fillfactor = 90);

  insert into group_usage_days
  select day, coalesce(group_id, -1), ${SUMS.join(', ')}
  from usage_days group by day, rollup (group_id);
`;
