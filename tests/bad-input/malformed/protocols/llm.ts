import { chatRequest } from '../../../support/llm.ts';
import { answered, as, llm, testEach, USAGE } from './world.ts';

const post = (path, body) => ({ route: `POST /proxy/${llm.id}/v1/${path}`, as, body });
const toolCall = { index: 0, function: { name: 'f', arguments: '{"a":"b"}' } };
const said = { content: 'Hi', tool_calls: [toolCall] };
const options = {
  models: ['gpt-4o'],
  max_tokens: 1,
  n: 1,
  stream: true,
  stream_options: {},
  service_tier: 'auto',
  tools: [{ model: 'gpt-4o' }],
};
const message = () =>
  post('messages', {
    model: 'claude-sonnet-4-5',
    system: 'Be brief',
    max_tokens: 1,
    messages: [{ role: 'user', content: [{ type: 'text', text: 'Hi' }] }],
  });

testEach({
  'a chat': () => ({
    ...post('chat/completions', chatRequest(options)),
    query: { model: 'gpt-4o' },
  }),
  'a message': message,
  'a form': () => ({
    ...post('{path}/speech'),
    params: { path: 'audio' },
    form: { model: 'gpt-4o', input: 'Hi' },
  }),
  'a completion': () =>
    answered(post('chat/completions', chatRequest()), {
      model: 'gpt-4o',
      service_tier: 'auto',
      choices: [{ message: said }],
      usage: USAGE,
    }),
  'a chunk': () =>
    answered(
      post('chat/completions', chatRequest({ stream: true })),
      { choices: [{ index: 0, delta: said }], usage: USAGE },
      { isStream: true },
    ),
  'an event of a message': () =>
    answered(
      message(),
      {
        type: 'content_block_delta',
        index: 0,
        delta: { type: 'text_delta', text: 'Hi' },
        usage: { input_tokens: 1, output_tokens: 1 },
      },
      { isStream: true },
    ),
});
