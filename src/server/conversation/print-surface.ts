import {isArray, isObject, member, objectsAt} from '../../common/json.js';
import {toExpress} from '../../protocol/express/print.js';
import type {SavedState} from '../../protocol/saved-state.js';
import {isInline} from '../check/reach.js';
import type {Setup} from '../setup.js';

const SAMPLE_ITEMS = 3;

function sampleOf(value: unknown): unknown {
  if (isArray(value)) return value.slice(0, SAMPLE_ITEMS).map(sampleOf);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, sampleOf(each)]));
}

function print(state: SavedState, {syntax, page}: Setup, isSample: boolean): string {
  const version = member(state.messages[0], 'version');
  const messages = state.messages.map((message) => {
    const data = member(message, 'updateDataModel');
    return data ? {version, updateDataModel: isSample ? sampleOf(data) : data} : message;
  });
  const asJson = () => messages.map((message) => JSON.stringify(message)).join('\n');
  if (syntax === 'json') return asJson();
  const components = messages.flatMap((each) =>
    objectsAt(member(each, 'updateComponents'), 'components'),
  );
  const byId = new Map(components.map((each) => [each['id'], each]));
  try {
    return toExpress(messages, {
      catalogs: page.catalogs,
      keepsId: (id) => !isInline(id, (other) => byId.get(other)),
      onLoss() {},
    });
  } catch {
    // The model wrote JSON, with something that Express cannot say.
    return asJson();
  }
}

/**
 * A surface as the model would have written it.
 *
 * @param isSample Each list of its data has only its first few items.
 */
export function printSurface(state: SavedState, setup: Setup, isSample = false): string {
  const key = JSON.stringify([isSample, state.messages]);
  const text = setup.printed.get(key) ?? print(state, setup, isSample);
  setup.printed.set(key, text);
  return text;
}
