/** What the server relies on in the parameters of each message that it takes. Anything more is let through. */
import * as z from 'zod';
import { INCLUDERS_REQUEST } from './protocol';

const count = z.int().min(0);
const position = z.object({ line: count, character: count });
const range = z.object({ start: position, end: position });
const identifier = z.object({ uri: z.string() });
const folders = z.array(identifier);
const inDocument = z.object({ textDocument: identifier });
const atPosition = inDocument.extend({ position });
const inRange = inDocument.extend({ range });
const options = z.object({ tabSize: z.number(), insertSpaces: z.boolean() });

export const PARAMETER_SCHEMAS: ReadonlyMap<string, z.ZodType> = new Map(
  Object.entries({
    initialize: z.object({
      capabilities: z.object({}).optional(),
      rootUri: z.string().nullish(),
      workspaceFolders: folders.nullish(),
    }),
    '$/cancelRequest': z.object({ id: z.union([z.number(), z.string()]) }),
    'textDocument/didOpen': z.object({ textDocument: identifier.extend({ version: z.int(), text: z.string() }) }),
    'textDocument/didChange': z.object({
      textDocument: identifier.extend({ version: z.int() }),
      contentChanges: z.array(z.object({ range: range.optional(), text: z.string() })),
    }),
    'textDocument/didClose': inDocument,
    'workspace/didChangeConfiguration': z.object({}),
    'workspace/didChangeWatchedFiles': z.object({ changes: z.array(identifier) }),
    'workspace/didChangeWorkspaceFolders': z.object({ event: z.object({ added: folders, removed: folders }) }),
    'textDocument/hover': atPosition,
    'textDocument/completion': atPosition,
    'completionItem/resolve': z.object({
      data: z.object({ chipSymbol: z.string().optional(), keyword: z.string().optional() }).nullish(),
    }),
    'textDocument/definition': atPosition,
    'textDocument/references': atPosition,
    'textDocument/documentHighlight': atPosition,
    'textDocument/prepareRename': atPosition,
    'textDocument/rename': atPosition.extend({ newName: z.string() }),
    'textDocument/documentSymbol': inDocument,
    'workspace/symbol': z.object({ query: z.string() }),
    'textDocument/foldingRange': inDocument,
    'textDocument/semanticTokens/full': inDocument,
    'textDocument/documentLink': inDocument,
    'textDocument/inlayHint': inRange,
    'textDocument/formatting': inDocument.extend({ options }),
    'textDocument/rangeFormatting': inRange.extend({ options }),
    'textDocument/codeAction': inRange,
    [INCLUDERS_REQUEST]: identifier,
  }),
);
