// One server of several, in a process of its own. It tells its parent its port.
import KeyvRedis from '@keyv/redis';
import Keyv from 'keyv';
import {createServer} from 'node:http';
import {createAgent, toNodeHandler} from '../../../dist/lib/server.js';

const {url, model, isPlain} = JSON.parse(process.argv[2]);
const store = isPlain
  ? new Keyv(new KeyvRedis(url))
  : new Keyv(new KeyvRedis({url, disableOfflineQueue: true}, {throwOnErrors: true}), {
      ttl: 86_400_000,
      throwOnErrors: true,
    });
const server = createServer(toNodeHandler(createAgent({model, store})));
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('disconnect', () => process.exit());
