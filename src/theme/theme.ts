/** Class names: as keys that are switched on or off, as a list, or in one string. */
export type ClassMap = Record<string, boolean> | string[] | string;

/** By key: `all`, a variant such as `primary`, or a piece such as `label`. */
export interface ComponentClasses {
  [key: string]: ClassMap | ComponentClasses;
}

type Declarations = Record<string, string>;

/** A theme is laid over the default one, so it needs to hold only what differs. */
export interface Theme {
  /** Classes by component name. A plain class map counts as `all`. */
  components?: Record<string, ClassMap | ComponentClasses>;
  /** Classes by tag name, for the native elements inside components. */
  elements?: Record<string, ClassMap>;
  /** Classes by tag name, for rendered markdown. */
  markdown?: Record<string, ClassMap>;
  /** CSS declarations by component name, or by name and then variant. */
  additionalStyles?: Record<string, Declarations | Record<string, Declarations>>;
  /** The CSS that gives the classes meaning inside the shadow roots. */
  styles?: string | CSSStyleSheet | (string | CSSStyleSheet)[];
}
