import {MessageStart} from '../input/message-start.js';
import {dialectKeys} from './dialects/recognise.js';
import {envelopeKeys} from './translate.js';

/** Tells the reader of text how the messages of every version and dialect begin. */
export const messageStart = new MessageStart(envelopeKeys, dialectKeys);
