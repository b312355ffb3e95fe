import type {Change} from '../../client/changes.js';
import {toText} from '../../common/coerce.js';
import {sameJson} from '../../common/json.js';
import {childIds, type ChildList} from '../../model/definition.js';
import {type Instance} from '../../model/instance.js';
import {pathKey} from '../../model/instance-key.js';
import type {Surface} from '../../model/surface.js';
import {instancesFrom, instancesOf} from '../../model/walk.js';
import {humanise} from '../../common/names.js';

const MAX_LENGTH = 60;

const shorten = (text: string) =>
  text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;

/** What a user would call a component: its own words, or those of its first child that has any. */
function captionOf(instance: Instance): string {
  for (const each of instancesFrom(instance).slice(0, 20)) {
    const props = each.definition ? each.props(each.definition) : {};
    const isSecret = props['variant'] === 'obscured';
    const words = [
      props['label'],
      props['title'],
      props['text'],
      props['description'],
      !isSecret && props['value'],
    ]
      .map((value) => (value ? toText(value) : ''))
      .filter(Boolean);
    if (words.length) return shorten(words.join(': ').replace(/[*#`]/g, '').trim());
  }
  return humanise(instance.definition?.type?.alias ?? instance.type?.name ?? '');
}

export interface Mark {
  kind: Change['kind'];
  /** In the surface as it is for a removal, and else in the proposed one. */
  instance: Instance;
  caption: string;
}

/** All that shows of an instance itself. Its children are judged by themselves. */
function lookOf(instance: Instance): unknown {
  const {definition} = instance;
  if (!definition) return undefined;
  const props = Object.values(instance.props(definition)).filter(
    (value) => !definition.children.includes(value as ChildList),
  );
  return JSON.stringify([instance.type?.name, props], (key, value: unknown) =>
    key === 'at' ? undefined : value,
  );
}

function shownIn(surface: Surface | undefined): Map<string, Instance> {
  const shown = surface
    ? instancesOf(surface).filter((each) => each.definition && each.isVisible)
    : [];
  return new Map(shown.map((each) => [pathKey(each.id, each.scope), each]));
}

/** How what the user sees would differ, whether components or their data are the cause. */
export function marksBetween(before: Surface | undefined, after: Surface | undefined): Mark[] {
  const [old, next] = [shownIn(before), shownIn(after)];
  const isOutermost = ({parent}: Instance, other: typeof old) =>
    !parent || other.has(pathKey(parent.id, parent.scope));
  const marks: Mark[] = [];
  const orderIn = (instance: Instance) =>
    childIds(instance.definition!).filter((id) =>
      [old, next].every((each) => each.has(pathKey(id, instance.scope))),
    );
  for (const [key, instance] of next) {
    const earlier = old.get(key);
    if (!earlier) {
      if (isOutermost(instance, old))
        marks.push({kind: 'added', instance, caption: captionOf(instance)});
    } else if (
      lookOf(earlier) !== lookOf(instance) ||
      !sameJson(orderIn(earlier), orderIn(instance))
    ) {
      const [was, is] = [captionOf(earlier), captionOf(instance)];
      marks.push({kind: 'changed', instance, caption: was === is ? is : `${was} → ${is}`});
    }
  }
  for (const [key, instance] of old)
    if (!next.has(key) && isOutermost(instance, next))
      marks.push({kind: 'removed', instance, caption: captionOf(instance)});
  return marks;
}
