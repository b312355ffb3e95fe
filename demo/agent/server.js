import {fileURLToPath} from 'node:url';
import {newShop} from './shop.js';

async function routeTo(server, {OPENAI_BASE_URL, OPENAI_MODEL, OPENAI_API_KEY}) {
  const load = (path) => server.ssrLoadModule(fileURLToPath(new URL(path, import.meta.url)));
  const {createAgent, toNodeHandler} = await load('../../src/entries/server.ts');
  const {catalog} = await load('./catalog.js');
  const model = {baseUrl: OPENAI_BASE_URL, name: OPENAI_MODEL, apiKey: OPENAI_API_KEY};
  return toNodeHandler(createAgent({model, catalog, functions: newShop()}));
}

/** A Vite plugin that puts the model named in the environment, if any, in place of the scripted agent. */
export const demoAgent = (environment = process.env) =>
  !!(environment.OPENAI_BASE_URL && environment.OPENAI_MODEL) && {
    name: 'demo-agent',
    config: () => ({define: {'import.meta.env.HAS_MODEL': 'true'}}),
    configureServer(server) {
      let route;
      server.middlewares.use('/api/agent', (request, response, next) =>
        (route ??= routeTo(server, environment)).then((it) => it(request, response), next),
      );
    },
  };
