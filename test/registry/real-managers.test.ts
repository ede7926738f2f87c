import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/sandbox.js';
import { PUBLIC, SET_UPS_BY_RELEASE } from './set-ups.js';

const LOOPBACK_ONLY = ['--dev-bind', '/', '/', '--unshare-net', '--die-with-parent'];
const canCutNetwork = Boolean(process.env.CI) || spawnSync('bwrap', [...LOOPBACK_ONLY, 'true']).status === 0;

describe.runIf(canCutNetwork).each(SET_UPS_BY_RELEASE)('tab asks the server that %s asks', (release, setUps) => {
  let observations;
  beforeAll(async () => {
    const observer = [process.execPath, '--import', 'tsx', join(import.meta.dirname, 'observe.ts'), release];
    observations = JSON.parse((await execa('bwrap', [...LOOPBACK_ONLY, ...observer], { cwd: ROOT })).stdout);
  }, 600_000);

  test.each(setUps.map((setUp, at) => [JSON.stringify(setUp), setUp, at]))('%s', (_, { cautious, asks, token }, at) => {
    const { ours, real } = observations[at];
    if (asks !== undefined) expect({ asks: real.asks, token: real.sent !== undefined }).toEqual({ asks, token });
    if (cautious) expect([{ asks: null }, { asks: real.asks }]).toContainEqual(ours);
    // A real manager that asks the public registry is seen to ask nobody.
    else expect(ours.asks === PUBLIC ? { asks: null } : ours).toEqual(real);
  });
});
