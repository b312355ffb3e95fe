import type {JsonObject} from '../common/json.js';

/** The action in an outgoing message of any version or dialect, if it holds one. */
export function actionIn(message: JsonObject | undefined) {
  const {type, actionId: name, surfaceId, parameters: context, action, userAction} = message ?? {};
  const found = type === 'a2ui-action' ? {name, surfaceId, context} : (action ?? userAction);
  return found as {name: string} | undefined;
}

/** A server that speaks the `a2ui-surface` envelope expects these with nothing around them. */
export const isBareFrame = ({type}: JsonObject) => type === 'a2ui-action' || type === 'a2ui-error';
