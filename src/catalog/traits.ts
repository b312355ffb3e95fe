import type {JsonObject} from '../common/json.js';

/** Why a field's value is wrong: in words, or as a key of `strings` such as `tooEarly`. */
export type Fault = {message: string} | {rule: string};

/** What a component is to the rest of the library, which never asks for its name. */
export interface Traits<Props = JsonObject> {
  /**
   * The user enters its `value`. In a `typed` field, Enter presses the form's button. `false` says
   * that its `value` is only shown.
   */
  field?: boolean | 'typed';
  /** The properties that the user enters, where these are not just `value`. */
  enters?: string[];
  /** Checks that follow from its own properties, such as `min`. `state` reads the context's `state`. */
  faultOf?(props: Props, state: (name: string) => unknown): Fault | undefined;
  /** Whether its `value` is like a password, and so stays out of saved state, recordings and logs. */
  secret?(props: Props): boolean;
  /** It runs its `action` on a press. Its children are its label, and its checks repeat those of the fields. */
  button?: boolean;
  /** Whether it is the button that Enter in a field presses. */
  submits?(props: Props): boolean;
  /** The child property whose fields and buttons are a form of their own, as in a dialog. With `true`, each child is one. */
  ownForm?: string | true;
  /** It always shows all of its children. A `bare` one shows nothing else. */
  container?: 'bare' | 'framed';
  /** The property that is all that it shows, and that may show while it is being written. */
  text?: string;
  /** It shows only a picture, so a button that holds it needs a name. */
  picture?: 'icon' | 'image';
  /** It shows only a part of a long list, so not every item counts toward the limits. */
  windowed?: boolean;
  /** Its `value` is a formula, which others read under its id. It need not be in the tree. */
  namesFormula?: boolean;
  /** The relative paths in its actions start at an item of one of its lists. */
  actsOnItems?: boolean;
  /** It draws its own placeholder while `freshness` is `loading` or `failed`, so no bar covers it. */
  showsLoading?: boolean;
  /** It shows the items of a list as rows. */
  tabulates?: {
    /** The property that holds the list. */
    list: string;
    /** The property that names the member which tells the items apart, if that is not `id`. */
    idKey?: string;
    /** The keys of an item that its other properties name, which a query's rows must have. */
    keysIn?(constants: JsonObject): string[];
  };
  /** It says what the fields in it are for, as a column's header does, so their labels are for screen readers only. */
  namesFields?: boolean;
  /** @internal How many items a property holds toward the limits, where they may lie in lists within it. */
  countItems?(value: unknown): number;
  /** Its actions run on changes or on focus, and not on a press, so they cannot call a mutation. */
  actsByItself?: boolean;
  /** The components whose work it does: a policy that denies one denies this too. A bound property is `true` here. */
  countsAs?(props: JsonObject): string[];
}
