import {isArray, type JsonObject} from '../../common/json.js';
import {THE_ITEM, type Expression, type Template} from '../../model/definition.js';
import {Evaluation} from '../../model/evaluate.js';
import {Instance, type Rows, type Scope} from '../../model/instance.js';
import {shownText} from '../../model/shown-text.js';
import {soughtIn} from '../../model/validate-form.js';
import {instanceOf} from '../../model/walk.js';
import type {ItemChild, ListItem} from './component-context.js';
import {ItemChildren} from './item-children.js';

/** What only the element can do with an action. */
interface Actions {
  act(action: (() => void) | undefined, details: JsonObject | undefined, actor: Instance): void;
  isPending(action: () => void, itemKey: string | undefined): boolean;
}

/** The scope behind each item. */
const scopes = new WeakMap<ListItem, Scope>();

/** The items of a custom component's lists, and what is shown or worked out for each. */
export class ListItems {
  readonly #children: ItemChildren;
  /** Those of the list that it tabulates, if it has children for them. */
  #rows: Rows | undefined;

  /** @param usesSlots The component draws in the shadow root. */
  constructor(
    readonly host: ItemChildren['host'],
    usesSlots: boolean,
  ) {
    this.#children = new ItemChildren(host, usesSlots);
  }

  /** Reactive. */
  get sought(): {index: number} | undefined {
    return this.#rows && soughtIn(this.host.instance).get();
  }

  /** Call it as the host renders. The list gets back a row that has left it while the user types there. */
  prepare(props: JsonObject): JsonObject {
    const {instance} = this.host;
    const {list} = instance.traits.tabulates!;
    const hasChildren = instance.definition!.children.some((each) => 'isPerItem' in each);
    this.#children.hold();
    const rows = hasChildren ? instance.tabulatedRows(props) : undefined;
    this.#rows = rows;
    const items = props[list];
    if (rows?.keptAt === undefined || !isArray(items)) return props;
    const kept = new Evaluation(this.#within(rows.scopeAt(rows.keptAt))).value(THE_ITEM);
    return {...props, [list]: items.toSpliced(rows.keptAt, 0, kept)};
  }

  /** Call it when the host has rendered. */
  show(): void {
    this.#children.show();
  }

  itemsOf(prop: string, list: unknown, idKey: string | undefined, actions: Actions) {
    const {instance} = this.host;
    const rows =
      (prop === instance.traits.tabulates?.list && this.#rows) ||
      instance.rowsIn(prop, list, {idKey});
    return (index: number): ListItem => {
      const scope = rows.scopeAt(index);
      const item: ListItem = {
        key: scope.key!,
        get index() {
          return scope.index;
        },
        act: (action, details) => actions.act(action, details, this.#within(scope)),
        isPending: (action) => !!action && actions.isPending(action, scope.key),
      };
      scopes.set(item, scope);
      return item;
    };
  }

  child(template: Template, slot: string): ItemChild {
    const {instance} = this.host;
    // Where they are the same, bare rows spare a long list a place for each item.
    let rows =
      this.#rows?.keptAt !== undefined || instance.showsHiddenData ? this.#rows : undefined;
    function textAt(index: number): string {
      rows ??= instance.bareRowsOf(template);
      return shownText(
        instanceOf(instance.surface, template.template, rows.scopeAt(index), instance),
      );
    }
    const nodeFor = (item: ListItem) => this.#children.nodeFor(template, slot, scopes.get(item)!);
    return Object.assign(nodeFor, {textAt});
  }

  condition(condition: Expression): (item: ListItem) => boolean {
    return (item) => !!new Evaluation(this.#within(scopes.get(item)!)).value(condition);
  }

  /** The component as seen from one of its items. */
  #within(scope: Scope): Instance {
    const {surface, id, type, parent} = this.host.instance;
    return new Instance(surface, id, scope, type, parent);
  }
}
