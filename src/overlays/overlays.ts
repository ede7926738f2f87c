import type { Overlay } from '../spec/overlay.js';
import { astro } from './built-in/astro.js';
import { biome } from './built-in/biome.js';
import { c8 } from './built-in/c8.js';
import { cap } from './built-in/cap.js';
import { changeset } from './built-in/changeset.js';
import { commitizen } from './built-in/commitizen.js';
import { commitlint } from './built-in/commitlint.js';
import { concurrently } from './built-in/concurrently.js';
import { crossEnv } from './built-in/cross-env.js';
import { cypress } from './built-in/cypress.js';
import { dotenv } from './built-in/dotenv.js';
import { dotenvx } from './built-in/dotenvx.js';
import { drizzleKit } from './built-in/drizzle-kit.js';
import { eas } from './built-in/eas.js';
import { electronVite } from './built-in/electron-vite.js';
import { envCmd } from './built-in/env-cmd.js';
import { esbuild } from './built-in/esbuild.js';
import { eslint } from './built-in/eslint.js';
import { gatsby } from './built-in/gatsby.js';
import { grunt } from './built-in/grunt.js';
import { gulp } from './built-in/gulp.js';
import { hardhat } from './built-in/hardhat.js';
import { jest } from './built-in/jest.js';
import { lerna } from './built-in/lerna.js';
import { mocha } from './built-in/mocha.js';
import { moon, moonx } from './built-in/moon.js';
import { nest } from './built-in/nest.js';
import { next } from './built-in/next.js';
import { ng } from './built-in/ng.js';
import { npmRunAll, runScripts } from './built-in/npm-run-all.js';
import { nuxt } from './built-in/nuxt.js';
import { nx } from './built-in/nx.js';
import { nyc } from './built-in/nyc.js';
import { oxlint } from './built-in/oxlint.js';
import { patchPackage } from './built-in/patch-package.js';
import { playwright } from './built-in/playwright.js';
import { plop } from './built-in/plop.js';
import { prisma } from './built-in/prisma.js';
import { reactRouter } from './built-in/react-router.js';
import { rollup } from './built-in/rollup.js';
import { startServerAndTest } from './built-in/start-server-and-test.js';
import { storybook } from './built-in/storybook.js';
import { stylelint } from './built-in/stylelint.js';
import { bunTest, nodeTest } from './built-in/test-runners.js';
import { tsNode } from './built-in/ts-node.js';
import { tsc } from './built-in/tsc.js';
import { tsup } from './built-in/tsup.js';
import { tsx } from './built-in/tsx.js';
import { turbo } from './built-in/turbo.js';
import { vercel } from './built-in/vercel.js';
import { vite } from './built-in/vite.js';
import { vitepress } from './built-in/vitepress.js';
import { vitest } from './built-in/vitest.js';
import { vp } from './built-in/vp.js';
import { webpack } from './built-in/webpack.js';
import { wrangler } from './built-in/wrangler.js';
import { wxt } from './built-in/wxt.js';

/** The names of the commands that each overlay is for. */
const COMMANDS: [Overlay, ...string[]][] = [
  [astro, 'astro'],
  [biome, 'biome'],
  [bunTest, 'bun test'],
  [c8, 'c8'],
  [cap, 'cap', 'capacitor'],
  [changeset, 'changeset'],
  [commitizen, 'commitizen'],
  [commitlint, 'commitlint'],
  [concurrently, 'concurrently', 'conc'],
  [crossEnv, 'cross-env', 'cross-env-shell'],
  [cypress, 'cypress'],
  [dotenv, 'dotenv', 'dotenv-cli'],
  [dotenvx, 'dotenvx'],
  [drizzleKit, 'drizzle-kit'],
  [eas, 'eas'],
  [electronVite, 'electron-vite'],
  [envCmd, 'env-cmd'],
  [esbuild, 'esbuild'],
  [eslint, 'eslint'],
  [gatsby, 'gatsby'],
  [grunt, 'grunt'],
  [gulp, 'gulp'],
  [hardhat, 'hardhat'],
  [jest, 'jest'],
  [lerna, 'lerna'],
  [mocha, 'mocha', '_mocha'],
  [moon, 'moon'],
  [moonx, 'moonx'],
  [nest, 'nest'],
  [next, 'next'],
  [ng, 'ng'],
  [nodeTest, 'node --test'],
  [npmRunAll, 'npm-run-all', 'npm-run-all2'],
  [runScripts, 'run-s', 'run-p'],
  [nuxt, 'nuxt', 'nuxi'],
  [nx, 'nx'],
  [nyc, 'nyc'],
  [oxlint, 'oxlint'],
  [patchPackage, 'patch-package'],
  [playwright, 'playwright'],
  [plop, 'plop'],
  [prisma, 'prisma'],
  [reactRouter, 'react-router'],
  [rollup, 'rollup'],
  [startServerAndTest, 'start-server-and-test', 'start-test', 'server-test'],
  [storybook, 'storybook', 'sb'],
  [stylelint, 'stylelint'],
  [tsNode, 'ts-node'],
  [tsc, 'tsc', 'vue-tsc', 'tsgo'],
  [tsup, 'tsup', 'tsup-node'],
  [tsx, 'tsx'],
  [turbo, 'turbo'],
  [vercel, 'vercel'],
  [vite, 'vite'],
  [vitepress, 'vitepress'],
  [vitest, 'vitest'],
  [vp, 'vp'],
  [webpack, 'webpack', 'webpack-cli', 'webpack-dev-server'],
  [wrangler, 'wrangler'],
  [wxt, 'wxt'],
];

export const OVERLAYS: ReadonlyMap<string, Overlay> = new Map(
  COMMANDS.flatMap(([overlay, ...names]) => names.map((name) => [name, overlay] as const)),
);

// The built command has only the two exports below: scripts/overlays.js writes its own form of this file.

export function builtInOverlay(command: string): Overlay | undefined {
  return OVERLAYS.get(command);
}

/** The `env` of every overlay. */
export const OVERLAY_VARIABLES: Record<string, string> = Object.assign({}, ...COMMANDS.map(([{ env }]) => env));
