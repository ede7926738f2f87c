import { dirname, join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { upwardFrom } from '../../base/directories.js';
import { homeDirectory } from '../../base/xdg.js';
import { readBytes } from '../../project/bytes.js';
import { type NpmSettings, settingsInVariables } from '../../project/npmrc.js';
import type { Client, Layer } from './client.js';
import { readLayer, readProjectFile, readUsersNpmrcs, usersLayer, withVariables } from './layers.js';
import { coversDomainAndPort, entriesIn, firstProxy, proxyVariables } from './proxies.js';

/** Where `yarn config set` writes when root runs it, as in most containers. */
const HOME_FOR_ROOT = '/usr/local/share';

export const yarnClassic: Client = {
  signsInForScopesOnly: true,
  needsExactAddress: true,
  looseCredentials: 'default registry',
  async readLayers({ directory, env }) {
    const home = homeDirectory(env);
    const above = [...upwardFrom(dirname(directory))].filter((one) => one !== home).toReversed();
    const variables = { ...settingsInVariables(env, 'yarn_'), ...settingsInVariables(env) };
    const rootsHome = process.getuid?.() === 0 ? [HOME_FOR_ROOT] : [];
    const homes = [home, ...rootsHome];
    const yarnrcs = [...above, ...homes, directory].map((one) => readYarnrc(one, homes.includes(one), env));
    return [
      // Any `.npmrc` wins over any `.yarnrc`, but for the flags that one adds to the line.
      ...yarnrcs,
      ...(await Promise.all(above.map((one) => readProjectFile(one, '.npmrc', env)))),
      ...(await readUsersNpmrcs(variables, env)),
      ...(await Promise.all(rootsHome.map((one) => readLayer(join(one, '.npmrc'), true, env)))),
      await readProjectFile(directory, '.npmrc', env),
      usersLayer(variables),
      ...yarnrcs.map(({ settings, isUsers }) => ({
        isUsers,
        settings: { registry: flagIn(settings, 'registry'), offline: flagIn(settings, 'offline') },
      })),
    ];
  },
  proxyFor(registry, settings, env) {
    const isSecure = registry.protocol === 'https:';
    const variable = proxyVariables(env, 'upper case');
    const exempt = variable('no_proxy');
    // The list holds only against a proxy that a variable names.
    const isExempt = exempt === '*' || entriesIn(exempt).some((entry) => coversDomainAndPort(entry, registry));
    const inVariables = isExempt ? undefined : variable(...(isSecure ? ['https_proxy', 'http_proxy'] : ['http_proxy']));
    return firstProxy(isSecure ? settings['https-proxy'] : undefined, settings.proxy, inVariables);
  },
};

/** Lines of `key value` or `key: value`, either of which may be quoted. */
function readYarnrc(directory: string, isUsers: boolean, env: Environment): Layer {
  const lines = readBytes(join(directory, '.yarnrc'), 0, 64 * 1024)
    .toString()
    .matchAll(/^\ufeff?["']?([^\s"'#]*[^\s"'#:])["']?:?[ \t]+["']?([^\s"']+)/gm);
  const settings = Object.fromEntries(Array.from(lines, ([, key, value]) => [key, value]));
  return { isUsers, settings: isUsers ? withVariables(settings, env) : settings };
}

function flagIn(settings: NpmSettings, name: string): string | undefined {
  return settings[`--add.${name}`] ?? settings[`--*.${name}`] ?? settings[`--${name}`];
}
