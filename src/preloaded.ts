// What the npm entries and the one-file builds include up front, so that it works with no wait.
import * as guardrailsModule from './client/guardrails.js';
import {guardrails} from './client/policy-keeper.js';
import {textReader} from './client/stream.js';
import * as textReaderModule from './client/text-reader.js';
import * as functionCallsModule from './client/function-calls.js';
import {functionCalls} from './client/exchanges.js';

textReader.provide(textReaderModule);
guardrails.provide(guardrailsModule);
functionCalls.provide(functionCallsModule);
