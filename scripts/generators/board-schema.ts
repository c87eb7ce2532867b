// The editor's schema for board files, from the schema that validates them.
import * as z from 'zod';
import { boardSchema } from '../../src/board-file/board-schema';

type Schema = z.core.JSONSchema.JSONSchema;

/** The JSON types that a schema allows, looking through its choices and references. */
function typesOf(schema: Schema, root: Schema): string[] {
  if (schema.type) return [schema.type].flat();
  const definitions = (root.definitions ?? {}) as Record<string, Schema>;
  if (schema.$ref) return typesOf(definitions[schema.$ref.replace('#/definitions/', '')], root);
  const members = (schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []) as Schema[];
  return [...new Set(members.flatMap((member) => typesOf(member, root)))];
}

/** VS Code puts a colon and a value after a completed key only if the key's own schema names a type. */
function nameTypes(part: unknown, root: Schema): void {
  if (typeof part !== 'object' || part === null) return;
  for (const property of Object.values((part as Schema).properties ?? {})) {
    const types = typesOf(property as Schema, root);
    if (types.length > 0) Object.assign(property, { type: types.length > 1 ? types : types[0] });
  }
  for (const child of Object.values(part)) nameTypes(child, root);
}

export function generate() {
  const schema = z.toJSONSchema(boardSchema(), { io: 'input', target: 'draft-7' });
  nameTypes(schema, schema);
  const lenient = { ...schema, allowComments: true, allowTrailingCommas: true };
  return { 'syntaxes/board.schema.json': `${JSON.stringify(lenient, null, 2)}\n` };
}
