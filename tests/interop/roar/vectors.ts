// Reads the ROAR project's fixtures and schemas.
import { parseJson } from '@waypost/wire/json';
import { Ajv2020 } from 'ajv/dist/2020.js';

import { filesIn, textOf } from '../vectors.ts';

/** It keeps 3 and 3.0 apart. */
export function parse(text: string) {
  return parseJson(text, 'The vector', { keepNumbers: true });
}

/** Gives the place and the keyword of each fault that the schema of this name finds. */
export function faultsIn(value: unknown, schemaName: string): string[] {
  const schemas = filesIn('roar/schemas').map((file) => JSON.parse(textOf(`roar/schemas/${file}`)));
  const { $id } = JSON.parse(textOf(`roar/schemas/${schemaName}.json`));
  const validate = new Ajv2020({ schemas, allErrors: true, strict: false }).getSchema($id);
  validate(JSON.parse(JSON.stringify(value)));
  return (validate.errors ?? []).map(({ instancePath, keyword }) => `${instancePath} ${keyword}`);
}
