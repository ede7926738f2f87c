import type { Overlay } from '../spec/overlay.js';
import { astro } from './astro.js';
import { biome } from './biome.js';
import { c8 } from './c8.js';
import { cap } from './cap.js';
import { changeset } from './changeset.js';
import { commitizen } from './commitizen.js';
import { concurrently } from './concurrently.js';
import { crossEnv } from './cross-env.js';
import { cypress } from './cypress.js';
import { dotenv } from './dotenv.js';
import { dotenvx } from './dotenvx.js';
import { drizzleKit } from './drizzle-kit.js';
import { electronVite } from './electron-vite.js';
import { envCmd } from './env-cmd.js';
import { esbuild } from './esbuild.js';
import { eslint } from './eslint.js';
import { gatsby } from './gatsby.js';
import { grunt } from './grunt.js';
import { gulp } from './gulp.js';
import { hardhat } from './hardhat.js';
import { jest } from './jest.js';
import { lerna } from './lerna.js';
import { mocha } from './mocha.js';
import { nest } from './nest.js';
import { next } from './next.js';
import { ng } from './ng.js';
import { npmRunAll, runScripts } from './npm-run-all.js';
import { nuxt } from './nuxt.js';
import { nx } from './nx.js';
import { nyc } from './nyc.js';
import { oxlint } from './oxlint.js';
import { patchPackage } from './patch-package.js';
import { playwright } from './playwright.js';
import { plop } from './plop.js';
import { prisma } from './prisma.js';
import { reactRouter } from './react-router.js';
import { rollup } from './rollup.js';
import { storybook } from './storybook.js';
import { stylelint } from './stylelint.js';
import { tsNode } from './ts-node.js';
import { tsc } from './tsc.js';
import { tsup } from './tsup.js';
import { tsx } from './tsx.js';
import { turbo } from './turbo.js';
import { vercel } from './vercel.js';
import { vite } from './vite.js';
import { vitepress } from './vitepress.js';
import { vitest } from './vitest.js';
import { webpack } from './webpack.js';
import { wrangler } from './wrangler.js';
import { wxt } from './wxt.js';

/** The names of the commands that each overlay is for. */
const COMMANDS: [Overlay, ...string[]][] = [
  [astro, 'astro'],
  [biome, 'biome'],
  [c8, 'c8'],
  [cap, 'cap', 'capacitor'],
  [changeset, 'changeset'],
  [commitizen, 'commitizen'],
  [concurrently, 'concurrently', 'conc'],
  [crossEnv, 'cross-env', 'cross-env-shell'],
  [cypress, 'cypress'],
  [dotenv, 'dotenv', 'dotenv-cli'],
  [dotenvx, 'dotenvx'],
  [drizzleKit, 'drizzle-kit'],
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
  [nest, 'nest'],
  [next, 'next'],
  [ng, 'ng'],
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
  [webpack, 'webpack', 'webpack-cli', 'webpack-dev-server'],
  [wrangler, 'wrangler'],
  [wxt, 'wxt'],
];

export const OVERLAYS: ReadonlyMap<string, Overlay> = new Map(
  COMMANDS.flatMap(([overlay, ...names]) => names.map((name) => [name, overlay] as const)),
);
