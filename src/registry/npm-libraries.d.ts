// npm publishes no types for these.

declare module 'npm-registry-fetch/lib/default-opts.js' {
  const defaults: { registry: string };
  export default defaults;
}

declare module 'npm-registry-fetch/lib/auth.js' {
  interface Auth {
    token: string | null;
    auth: string | null;
    cert: string | null;
    key: string | null;
  }
  export default function getAuth(url: string, settings: Record<string, string | undefined>): Auth;
}

declare module '@npmcli/agent' {
  import type { Agent } from 'node:http';
  const agents: { Agent: new (options: Record<string, unknown>) => Agent };
  export default agents;
}
