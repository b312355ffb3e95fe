import type {Catalog, Functions} from '../catalog/catalog.js';
import type {JsonObject} from '../common/json.js';
import type {Binding} from '../model/definition.js';
import type {Operation} from '../model/operations.js';
import type {Translation} from './translation.js';

/** How a version spells the values inside a component. */
export interface Syntax {
  pathKey: string;
  callKey?: string;
  /** Literals come wrapped, children in `explicitList` or `template`, and actions flat. */
  wrapped?: boolean;
  /** Keys with one leading `@` belong to the protocol. */
  reservesKeys?: boolean;
  binding(path: string): Binding;
  /** Finds the type and properties in a component as it was sent. */
  unwrap(component: JsonObject, at: string): RawComponent;
}

export interface RawComponent {
  type: unknown;
  props: JsonObject;
  /** Where a property stands in the message, under the name that was sent. */
  placeOf(prop: string): string;
  /** The name that this version has for a property, if it differs. */
  spell?(prop: string): string;
}

export type Translator = (body: unknown, translation: Translation) => Operation[];

/** Everything that differs between protocol versions. */
export interface Version {
  /** As written in the `version` field. */
  name: string;
  syntax: Syntax;
  /** A catalog's functions, if this version changes or adds to them. */
  functionsOf?(catalog: Catalog, all: readonly Catalog[]): Functions;
  /** By envelope key. */
  messages: Record<string, Translator>;
  /** Wraps an action or an error for the agent. */
  envelope(kind: 'action' | 'error', body: JsonObject): JsonObject;
  /** The key in transport metadata for `sendDataModel`. */
  dataModelKey?: string;
}

/** Finds a version or a dialect by the name that a surface or a definition has noted. */
export type VersionLookUp = (name: string | undefined) => Version | undefined;
