#!/usr/bin/env node
import './shared/with-extensions.js';
import './shared/with-express.js';
import './shared/with-policy-rules.js';
import {run} from '../cli/main.js';

await run();
