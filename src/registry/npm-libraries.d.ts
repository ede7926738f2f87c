// npm publishes no types for these.

declare module 'npm-registry-fetch/lib/default-opts.js' {
  const defaults: { registry: string };
  export default defaults;
}

declare module '@npmcli/agent' {
  import type { Agent } from 'node:http';
  const agents: { Agent: new (options: Record<string, unknown>) => Agent };
  export default agents;
}
