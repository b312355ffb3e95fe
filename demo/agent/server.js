import {fileURLToPath} from 'node:url';

async function routeTo(server, {OPENAI_BASE_URL, OPENAI_MODEL, OPENAI_API_KEY}) {
  const load = (path) =>
    server.ssrLoadModule(fileURLToPath(new URL(`../../src/${path}.ts`, import.meta.url)));
  const [{agentRoute}, {Model}, {toPrompt}, {basicCatalog}] = await Promise.all(
    ['cli/chat/agent', 'cli/chat/model', 'authoring/to-prompt', 'catalog/basic/index'].map(load),
  );
  const model = new Model(OPENAI_BASE_URL, OPENAI_MODEL, OPENAI_API_KEY);
  return agentRoute(model, toPrompt(basicCatalog), (line) => server.config.logger.error(line));
}

/** A Vite plugin that puts the model named in the environment, if any, in place of the scripted agent. */
export const demoAgent = (environment = process.env) =>
  !!(environment.OPENAI_BASE_URL && environment.OPENAI_MODEL) && {
    name: 'demo-agent',
    config: () => ({define: {'import.meta.env.HAS_MODEL': 'true'}}),
    configureServer(server) {
      let route;
      server.middlewares.use('/api/agent', (request, response, next) =>
        (route ??= routeTo(server, environment)).then((it) => it(response, request), next),
      );
    },
  };
