// A server of 2025 asks its client questions during a call. The answer is a POST of its own, which
// can reach any replica, so the id that the client is given says where the answer belongs.
import { parseIfJson, plainNumber } from '@waypost/wire/json';
import { McpError, RPC_CODE } from '@waypost/wire/mcp/errors';
import { z } from 'zod';

import { sessionAddress } from './session-address.ts';

const MAX_ID_LENGTH = 16 * 1024;

const question = z.object({
  proxyId: z.int(),
  address: sessionAddress,
  /** The server's own id for the question. */
  id: z.union([z.string(), z.number()]),
});
type Question = z.output<typeof question>;

export function questionId({ id, ...place }: Omit<Question, 'id'> & { id: unknown }): string {
  return Buffer.from(JSON.stringify({ ...place, id: plainNumber(id) })).toString('base64url');
}

export function readQuestionId(given: unknown): Question {
  const text = typeof given === 'string' && given.length <= MAX_ID_LENGTH ? given : '';
  const { data } = question.safeParse(parseIfJson(Buffer.from(text, 'base64url').toString()));
  if (!data) throw new McpError(RPC_CODE.invalidRequest, 'This server asked nothing under that id');
  return data;
}
