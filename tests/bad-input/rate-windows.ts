// The counts of rate limits, which are rows in Postgres.
import { gateway } from '../support/shared-gateway.ts';

const FAR_BELOW = -1e9;
const TOMORROW = "now() + interval '1 day'";

/** Whatever has been counted so far will not reach its limit again, nor begin a new window. */
export function liftRates() {
  return gateway.sql(`
    update auth.request_counts set count = ${FAR_BELOW}, window_ends_at = ${TOMORROW};
    update auth.login_failures set failures = ${FAR_BELOW}, window_ends_at = ${TOMORROW};
    update message_router.marks set count = ${FAR_BELOW}, expires_at = ${TOMORROW}
    where kind like '% rate'`);
}
