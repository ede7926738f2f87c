import type { CommandDefinition } from '../definition.js';
import { fromJsonSchema, type PropertyOf, type SchemaCommand } from './json-schema.js';

/** An entry of an MCP server's `tools/list` result. */
export interface McpTool {
  name: string;
  title?: string | undefined;
  description?: string | undefined;
  inputSchema?: object | undefined;
}

/** Settings for the tools, by name. */
export type McpSettings<Tool extends McpTool> = {
  [Each in Tool as Each['name']]?: Partial<SchemaCommand<PropertyOf<Each['inputSchema']>>>;
};

/** One subcommand for each tool, whose options are the tool's inputs. */
export function fromMcpTools<const Tool extends McpTool>(
  tools: readonly Tool[],
  settings?: NoInfer<McpSettings<Tool>>,
): CommandDefinition[] {
  const byName = new Map(Object.entries(settings ?? {}) as [string, Partial<SchemaCommand<string>>][]);
  return tools.map(({ name, title, description, inputSchema = {} }) => {
    // A tool's description is written for a model, and can run to pages.
    const summary = description?.trim().split('\n', 1)[0] || title;
    return fromJsonSchema(inputSchema, { name, description: summary, ...byName.get(name) });
  });
}
