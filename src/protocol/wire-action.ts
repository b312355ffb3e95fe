import type {JsonObject} from '../common/json.js';

/** The action in an outgoing message of any version or dialect, if it holds one. */
export function actionIn(message: JsonObject | undefined) {
  const {type, actionId: name, surfaceId, parameters: context, action, userAction} = message ?? {};
  const found = type === 'a2ui-action' ? {name, surfaceId, context} : (action ?? userAction);
  return found as {name: string} | undefined;
}
