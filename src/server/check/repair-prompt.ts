import type {A2uiError} from '../../common/errors.js';
import {onOneLine} from '../../protocol/for-model.js';
import {statementOf} from './reach.js';
import type {Screen} from './screen.js';

const MAX_ERRORS = 20;

function lineFor(error: A2uiError, nameOf: (error: A2uiError) => string | undefined): string {
  const {surfaceId, message, expected} = error;
  const name = nameOf(error);
  const place = [surfaceId && `surface ${onOneLine(surfaceId)}`, name && onOneLine(name)]
    .filter(Boolean)
    .join(', ');
  const wanted = expected && !message.includes(expected) ? ` Expected ${expected}.` : '';
  return `- ${place && `In ${place}: `}${message}${wanted}`.replace(/\s+/g, ' ');
}

/** Asks a model to mend these errors, and nothing else. */
export function repairPrompt(
  errors: A2uiError[],
  syntax: 'json' | 'express',
  screen: Screen,
): string {
  const isExpress = syntax === 'express';
  // The model has not chosen the id of an inline component, and does not know it.
  function nameOf({surfaceId = '', componentId}: A2uiError): string | undefined {
    const surface = screen.surface(surfaceId);
    return isExpress && surface && componentId ? statementOf(surface, componentId) : componentId;
  }
  const lines = new Set(errors.map((error) => lineFor(error, nameOf)));
  const how = isExpress
    ? 'Write one <a2ui> block that starts with surface("id", update=true), with the same id, and has only the statements that are wrong, missing or cut off. For an error inside a statement, write all of that statement again.'
    : 'Send only the messages that mend these, for the same surfaces.';
  return [
    'The interface could not show a part of your reply:',
    ...[...lines].slice(0, MAX_ERRORS),
    `${how} The rest is on screen already. Write no other text.`,
  ].join('\n');
}

export const GO_ON_PROMPT =
  'Your reply was cut off by its length. Go on from its very last character, and repeat nothing.';
