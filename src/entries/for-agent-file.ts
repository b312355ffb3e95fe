// What the code in `a2ui-agent.js` uses of the rest. Each main file offers it, and `from-main-file.ts` takes it.
import {html, nothing, ReactiveElement, render} from 'lit';
import {repeat} from 'lit/directives/repeat.js';
import {peekError} from '../client/error-event.js';
import {ON_A_FEED} from '../client/listener.js';
import {isBlank} from '../common/coerce.js';
import {isArray, isObject, member, objectsAt, sameJson, toWire} from '../common/json.js';
import {OnDemand} from '../common/on-demand.js';
import {toPointer} from '../common/pointer.js';
import {sleep, wake} from '../elements/rendering/dormancy.js';
import {FocusKeeper} from '../elements/rendering/focus-keeper.js';
import {showModal} from '../elements/rendering/show-modal.js';
import {holdsHalfValue} from '../model/cut.js';
import {lacksComponents} from '../model/missing-parts.js';
import {Secrets} from '../model/secrets.js';
import {holdersOf, instancesOf} from '../model/walk.js';
import {savedMessages, saveState} from '../protocol/saved-state.js';
import {withoutSecrets} from '../protocol/without-secrets.js';
import {defaultTheme} from '../theme/default/index.js';
import {withDefaults} from '../theme/tokens.js';
import {Connection} from '../transports/connection.js';
import {newId} from '../transports/request.js';

export const forAgentFile = {
  html,
  nothing,
  ReactiveElement,
  render,
  repeat,
  peekError,
  ON_A_FEED,
  isBlank,
  isArray,
  isObject,
  member,
  objectsAt,
  sameJson,
  toWire,
  OnDemand,
  toPointer,
  sleep,
  wake,
  FocusKeeper,
  showModal,
  holdsHalfValue,
  lacksComponents,
  Secrets,
  holdersOf,
  instancesOf,
  savedMessages,
  saveState,
  withoutSecrets,
  defaultTheme,
  withDefaults,
  Connection,
  newId,
};
