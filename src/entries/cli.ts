#!/usr/bin/env node
import {modules} from 'virtual:modules';
import {extensionOf} from '../catalog/default.js';
import {run} from '../cli/main.js';

// The commands apply messages without waiting.
await Promise.all([modules.dialects.load(), extensionOf(modules.catalogs)?.load()]);
await run();
