import {textReader} from './client/stream.js';
import * as textReaderModule from './client/text-reader.js';

export * from './api.js';

textReader.provide(textReaderModule);
