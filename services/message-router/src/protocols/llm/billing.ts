import type { Endpoint } from '@waypost/wire/llm/endpoints';
import {
  costOf,
  INPUT_CLASSES,
  mostCostOf,
  OUTPUT_CLASSES,
  type Price,
  sumOf,
} from '@waypost/wire/llm/price';
import type { LlmRequest } from '@waypost/wire/llm/request';
import { estimateTokens, type UsageMeter } from '@waypost/wire/llm/usage';
import { Counter } from 'prom-client';

import type { Call } from '../../pipeline/call.ts';
import type { Plan } from '../../pipeline/contract.ts';
import type { Route } from './routes.ts';

const unpricedCalls = new Counter({
  name: 'waypost_llm_unpriced_calls_total',
  help: 'LLM calls that were counted at no cost, because their model has no price',
});

export interface Billable {
  endpoint: Endpoint;
  request: LlmRequest;
  requestBytes: number;
}

/** The most over all routes. No token is shorter than a byte, so the size bounds the input. */
export function mostCostOn(
  routes: Route[],
  billable: Billable,
  assumedOutputTokens: number,
): Plan['mostCost'] {
  const { endpoint, request, requestBytes } = billable;
  if (endpoint.billing === 'free') return 0;
  if (endpoint.billing === 'later' || request.isBackground) {
    return { unknown: 'This request starts work whose usage its reply does not tell' };
  }

  const limit = endpoint.billing === 'input' ? 0 : (request.maxOutputTokens ?? assumedOutputTokens);
  let most = 0;
  for (const { model, price, priceInTier } of routes) {
    if (!model) return { unknown: 'The request names no model' };
    if (!price) return { unknown: `The model ${model} has no price` };
    const input = inputWithin(price, billable, requestBytes);
    // No answer is longer than the model's window, whatever limit the request sets.
    const output = Math.min(limit, price.contextWindow || Infinity) * request.choices;
    most = Math.max(most, mostCostOf(price, input, output));
    if (priceInTier) most = Math.max(most, mostCostOf(priceInTier, input, output));
  }
  return most;
}

/** Notes on the call what it used. `textBytes` is the size of its reply, if that was text. */
export function charge(
  call: Call,
  route: Route,
  billable: Billable,
  meter: UsageMeter,
  textBytes = 0,
): void {
  const { endpoint, request, requestBytes } = billable;
  if (endpoint.billing === 'free') return;
  const { model } = route;
  const isInTier = (meter.serviceTier ?? request.serviceTier) === request.serviceTier;
  const price = (isInTier ? route.priceInTier : undefined) ?? route.price;
  const { usage, isEstimate } = meter.reading({
    input: inputWithin(price, billable, estimateTokens(requestBytes)),
    output: endpoint.billing === 'tokens' ? estimateTokens(textBytes) : 0,
  });

  const [input, output] = [sumOf(usage, INPUT_CLASSES), sumOf(usage, OUTPUT_CLASSES)];
  call.cost = price ? costOf(price, usage) : 0;
  Object.assign(call.outcome, {
    billed_model: model,
    input_tokens: input,
    output_tokens: output,
    cache_read_tokens: unlessZero(usage.cache_read),
    cache_write_tokens: unlessZero(sumOf(usage, ['cache_write', 'cache_write_1h'])),
    cost_nano_usd: call.cost,
    unpriced: price ? undefined : true,
    usage_estimated: isEstimate || undefined,
  });
  if (!price) unpricedCalls.inc();
}

/** A model takes no more than its window, unless the request is a list of separate inputs. */
function inputWithin(price: Price | undefined, { endpoint, request }: Billable, tokens: number) {
  const isOneInput = endpoint.billing === 'tokens' && request.choices === 1;
  return isOneInput && price?.contextWindow ? Math.min(tokens, price.contextWindow) : tokens;
}

function unlessZero(count: number | undefined): number | undefined {
  return count === 0 ? undefined : count;
}
