import { settingsInVariables } from '../../project/npmrc.js';
import type { Client } from './client.js';
import { readProjectFile, readUsersNpmrcs, usersLayer } from './layers.js';
import { firstProxy, proxyVariable, unlessExempt } from './proxies.js';

export const npm: Client = {
  hasDefaultScope: true,
  async readLayers({ root, env }) {
    const variables = settingsInVariables(env);
    return [
      ...(await readUsersNpmrcs(variables, env)),
      await readProjectFile(root, '.npmrc', env),
      usersLayer(variables),
    ];
  },
  proxyFor(registry, settings, env) {
    const variables = registry.protocol === 'https:' ? ['https_proxy'] : ['https_proxy', 'http_proxy', 'proxy'];
    const proxy = firstProxy(settings['https-proxy'], settings.proxy, proxyVariable(env, ...variables));
    return unlessExempt(proxy, registry, settings.noproxy ?? proxyVariable(env, 'no_proxy'));
  },
};
