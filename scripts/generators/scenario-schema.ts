// The editor's schema for scenario files, from the schemas that validate them.
import * as z from 'zod';
import { scenarioSchema } from '../../src/scenarios/file/file-schema';

export function generate() {
  const schema = z.toJSONSchema(scenarioSchema(), { io: 'input', target: 'draft-7' });
  return { 'syntaxes/scenario.schema.json': `${JSON.stringify(schema, null, 2)}\n` };
}
