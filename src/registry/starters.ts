/** Packages that start a project, roughly by use. A name alone does not tell: `create-hash` is a library. */
export const STARTERS: Record<string, string> = {
  'create-next-app': 'Next.js',
  'create-vite': 'Vite',
  'create-storybook': 'Add Storybook',
  'create-vue': 'Vue',
  'create-astro': 'Astro',
  'create-expo-app': 'Expo',
  'create-playwright': 'Add Playwright',
  'create-react-router': 'React Router',
  'create-nuxt': 'Nuxt',
  'create-cloudflare': 'Cloudflare Workers',
  'create-turbo': 'A Turborepo monorepo',
  'create-nx-workspace': 'An Nx monorepo',
  'create-tauri-app': 'Tauri',
  'create-hono': 'Hono',
  'create-docusaurus': 'Docusaurus',
  'create-react-app': 'React, the retired way',
  'create-svelte': 'SvelteKit, the retired way',
  'create-remix': 'Remix',
  'create-gatsby': 'Gatsby',
  'create-t3-app': 'The T3 stack',
  'create-solid': 'Solid',
  'create-qwik': 'Qwik',
  'create-preact': 'Preact',
  'create-electron-app': 'Electron Forge',
  'create-expo': 'Expo',
  'create-jest': 'Add Jest',
  'create-wdio': 'Add WebdriverIO',
  'create-strapi-app': 'Strapi',
  'create-payload-app': 'Payload',
  'create-medusa-app': 'Medusa',
  'create-sanity': 'Sanity',
  'create-keystone-app': 'Keystone',
  'create-typescript-app': 'A TypeScript package',
  'create-react-native-library': 'A React Native library',
  'create-rsbuild': 'Rsbuild',
  'create-rspack': 'Rspack',
  'create-vite-extra': "Vite's further templates",
  'create-adonisjs': 'AdonisJS',
  'create-fastify': 'Fastify',
  'create-quasar': 'Quasar',
  'create-vuetify': 'Vuetify',
  'create-redwood-app': 'Redwood',
  'create-refine-app': 'Refine',
  'create-waku': 'Waku',
  'create-slidev': 'Slidev',
  'create-fumadocs-app': 'Fumadocs',
  'create-video': 'Remotion',
  'create-convex': 'Convex',
  'create-mastra': 'Mastra',
  'create-langgraph': 'LangGraph',
  'create-sst': 'SST',
  '@angular/create': 'Angular',
  '@eslint/create-config': 'Add ESLint',
  '@tanstack/create-start': 'TanStack Start',
  '@tanstack/create-router': 'TanStack Router',
  '@shopify/create-app': 'A Shopify app',
  '@backstage/create-app': 'Backstage',
  '@wordpress/create-block': 'A WordPress block',
  '@capacitor/create-app': 'Capacitor',
  '@quick-start/create-electron': 'Electron with Vite',
};

const STARTER_NAME = /^(?:create-|@[^/]+\/create(?:-|$))/;

export function isNamedLikeStarter(name: string): boolean {
  return STARTER_NAME.test(name);
}

/** What follows `create` on a manager's line: `vite` for `create-vite`, and `@angular` for `@angular/create`. */
export function shortStarterName(name: string): string {
  return name.replace(/^create-|\/create$|(?<=\/)create-/, '');
}

export function fullStarterName(short: string): string {
  if (!short.startsWith('@')) return `create-${short}`;
  return short.includes('/') ? short.replace('/', '/create-') : `${short}/create`;
}
