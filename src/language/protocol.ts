/** What the server and the extension say to each other beyond the Language Server Protocol. */
import * as z from 'zod';

/** Takes a `TextDocumentIdentifier`. Gives the paths of the programs that include that file, directly or not. */
export const INCLUDERS_REQUEST = 'tlcs900/includers';

export const initializationOptionsSchema = z.object({
  /** As under `tlcs900` in `workspace/didChangeConfiguration`. */
  settings: z.unknown().optional(),
  /** Where the client shows the built-in include file. Without it, the server writes a temporary copy. */
  builtInUri: z.string().optional(),
  /** The URI of the `.code-workspace` file that is open, whose launch entries count like those of launch.json. */
  workspaceFile: z.string().optional(),
  /** The client has the grammar and the snippets already, so the server need not stand in for them. */
  hasSyntaxFiles: z.boolean().optional(),
});

export type InitializationOptions = z.infer<typeof initializationOptionsSchema>;
