import {optionFor} from '../../catalog/convert.js';
import {isPerItem} from '../../catalog/roles.js';
import {shapeOf, type Shape} from '../../catalog/shape.js';
import {isArray, isContainer, type JsonObject} from '../../common/json.js';
import {
  literal,
  type Action,
  type ChildList,
  type Definition,
  type Expression,
  type Template,
} from '../../model/definition.js';
import {isUnchanging} from '../../model/unchanging.js';

/** Makes the values with a role into what a component can use. */
export interface Presenter {
  children(list: ChildList, slot: string): Node;
  itemChild(template: Template, slot: string): unknown;
  itemCondition(condition: Expression): unknown;
  action(action: Action): () => void;
  url(url: string, isVetted: boolean): string;
}

const holdsRole = (shape: Shape | undefined): boolean =>
  !!shape &&
  (!!shape.role ||
    isPerItem(shape.schema) ||
    [shape.item, shape.rest, ...(shape.options ?? []), ...(shape.members?.values() ?? [])].some(
      holdsRole,
    ));

/**
 * The properties as a custom component gets them. They are a copy, since the model changes its
 * data in place and frameworks compare by identity.
 */
export function presentProps(props: JsonObject, definition: Definition, to: Presenter): JsonObject {
  /** @param isVetted A URL that stands by itself was vetted as it was read. One in a list may not be. */
  function present(value: unknown, slot: string, given?: Shape, isVetted = true): unknown {
    const shape = given?.options ? optionFor(given.options, value) : given;
    if (shape?.role === 'url' && typeof value === 'string')
      return to.url(value, isVetted && shape === given);
    if (shape?.type === 'boolean' && isPerItem(shape.schema) && value !== undefined)
      return to.itemCondition(definition.itemConditions?.get(value) ?? literal(value));
    if (!isContainer(value) || (isUnchanging(value) && !holdsRole(given))) return value;
    // By identity, since a transform may have put them anywhere.
    if (definition.actions.includes(value as Action)) return to.action(value as Action);
    const list = value as unknown as ChildList;
    if (definition.children.includes(list))
      return 'isPerItem' in list ? to.itemChild(list, slot) : to.children(list, slot);
    if (isArray(value)) {
      const item = holdsRole(shape?.item) ? shape!.item : undefined;
      return value.map((each, index) => present(each, `${slot}/${index}`, item, false));
    }
    // A transform may give an instance of any class.
    if (Object.getPrototypeOf(value) !== Object.prototype) return value;
    const copy: JsonObject = {};
    for (const [key, each] of Object.entries(value))
      copy[key] = present(each, `${slot}/${key}`, shape?.members?.get(key) ?? shape?.rest);
    return copy;
  }
  const shape = shapeOf(definition.type!.props);
  const {weight: _weight, accessibility: _accessibility, ...rest} = props;
  const own = Object.fromEntries([...shape.members!.keys()].map((key) => [key, props[key]]));
  return present({...own, ...rest}, '', shape) as JsonObject;
}
