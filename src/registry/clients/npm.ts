import { settingsInVariables } from '../../project/npmrc.js';
import type { Client } from './client.js';
import { readProjectFile, readUsersNpmrcs, usersLayer } from './layers.js';
import { coversDomain, entriesIn, firstProxy, proxyVariables } from './proxies.js';

export const npm: Client = {
  hasDefaultScope: true,
  isGlobalWithoutProject: true,
  prefersSettingsToAddress: true,
  async readLayers({ root, env }) {
    const variables = settingsInVariables(env);
    return [
      ...(await readUsersNpmrcs(variables, env)),
      await readProjectFile(root, '.npmrc', env),
      usersLayer(variables),
    ];
  },
  proxyFor(registry, settings, env) {
    const variable = proxyVariables(env, 'last set');
    const exempt = [...entriesIn(settings.noproxy), ...entriesIn(variable('no_proxy'))];
    if (exempt.some((entry) => coversDomain(entry, registry))) return undefined;
    const names = registry.protocol === 'https:' ? ['https_proxy'] : ['https_proxy', 'http_proxy', 'proxy'];
    return firstProxy(settings['https-proxy'], settings.proxy, variable(...names));
  },
};
