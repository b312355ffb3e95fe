// One server of several, in a process of its own. It tells its parent its port.
import {createServer} from 'node:http';
import {createAgent, toNodeHandler} from '../../../dist/lib/server.js';

const settings = JSON.parse(process.argv[2]);
const {store} = await import(settings.store);
const server = createServer(toNodeHandler(createAgent({model: settings.model, store})));
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('disconnect', () => process.exit());
