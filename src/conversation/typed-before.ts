import type {A2uiClient} from '../client/client.js';
import {isBlank} from '../common/coerce.js';
import {holdsHalfValue} from '../model/cut.js';
import type {Surface} from '../model/surface.js';
import {instancesOf} from '../model/walk.js';

/**
 * What the user types into a form that was cut off outlasts the reply that sends the form again. A
 * saved form does not tell who filled a field, so all that its fields hold counts as typed.
 */
export function keepTypedForRetry(surface: Surface, client: A2uiClient): void {
  for (const instance of surface.cut.peek() ? instancesOf(surface) : []) {
    const path = instance.traits.field && instance.pathOf('value');
    if (!path || isBlank(surface.data.peek(path)) || holdsHalfValue(surface, path)) continue;
    const write = {path, value: surface.data.peek(path)};
    client.parts.pipeline.entries.add({surface, write, place: surface.places.at(path)});
  }
}
