import {json} from 'node:stream/consumers';
import {fileURLToPath} from 'node:url';
import {modelReplier} from './model.js';
import {scriptedReply} from './script.js';

async function chooseReplier(server) {
  const {OPENAI_BASE_URL: baseUrl, OPENAI_MODEL: model, OPENAI_API_KEY: key} = process.env;
  if (!baseUrl || !model) return scriptedReply;
  const load = (path) =>
    server.ssrLoadModule(fileURLToPath(new URL(`../../src/${path}`, import.meta.url)));
  const [{toPrompt}, {basicCatalog}] = await Promise.all([
    load('authoring/to-prompt.ts'),
    load('catalog/basic/index.ts'),
  ]);
  return modelReplier({baseUrl, model, key}, toPrompt(basicCatalog));
}

/** A Vite plugin that serves the demo's agent at `/api/agent`, for the HTTP transport. */
export const demoAgent = () => ({
  name: 'demo-agent',
  configureServer(server) {
    let replier;
    server.middlewares.use('/api/agent', async (request, response) => {
      // Another site's form cannot send this type, and so cannot spend the key.
      if (request.headers['content-type'] !== 'application/json')
        return response.writeHead(415).end();
      const stop = new AbortController();
      response.on('close', () => stop.abort());
      response.setHeader('content-type', 'text/event-stream');
      try {
        const reply = await (replier ??= chooseReplier(server));
        for await (const token of reply(await json(request), stop.signal))
          response.write(`data: ${JSON.stringify(token)}\n\n`);
      } catch (error) {
        if (!stop.signal.aborted) server.config.logger.error(`Demo agent: ${error.message}`);
        response.write(`event: error\ndata: ${JSON.stringify(error.message)}\n\n`);
      }
      response.end();
    });
  },
});
