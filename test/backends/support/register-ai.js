import {register} from 'node:module';

register('./ai-hooks.js', import.meta.url);
