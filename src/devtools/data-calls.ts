// The runs of queries and mutations, for the inspector. They are the host's data, and so no part of a recording.
import type {A2uiClient} from '../client/client.js';
import {toText} from '../common/coerce.js';
import {messageOfError} from '../common/errors.js';
import type {JsonObject} from '../common/json.js';
import type {DataCall} from '../model/host-data.js';
import {MASK} from '../model/secrets.js';
import type {Surface} from '../model/surface.js';
import {usesOf} from '../model/uses.js';
import {holding, readsSecret} from './formulas.js';

export type ShownCall = Omit<DataCall, 'error'> & {error?: string};

const MAX_CALLS = 500;

/** The names of the arguments that some call of this function on the surface works out from a secret. */
function secretArguments(surface: Surface, functionName: string): string[] {
  return surface.definitions().flatMap((definition) =>
    usesOf(definition)
      .calls.filter(({name}) => name === functionName)
      .flatMap(({args}) => args)
      .flatMap(([name, value]) => (readsSecret(holding(definition, value), surface) ? name : [])),
  );
}

/** Keeps a client's latest calls, until it is stopped. */
export class DataCallLog {
  readonly stop: () => void;
  readonly #calls = new Map<DataCall, ShownCall>();
  readonly #client: A2uiClient;
  readonly #showsSecrets: boolean;

  constructor(client: A2uiClient, onChange: () => void, showsSecrets: boolean) {
    const {dataTaps} = client.parts.pipeline.journal;
    const tap = (call: DataCall) => {
      this.#note(call);
      queueMicrotask(onChange);
    };
    this.#client = client;
    this.#showsSecrets = showsSecrets;
    dataTaps.add(tap);
    this.stop = () => dataTaps.delete(tap);
  }

  /** The latest first. */
  get calls(): ShownCall[] {
    return [...this.#calls.values()].reverse();
  }

  #note(call: DataCall): void {
    const calls = this.#calls;
    // Masked when it is first seen, since the field may hold another text by the time it ends.
    const args = calls.get(call)?.args ?? this.#argumentsOf(call);
    const error =
      call.state === 'failed' || call.state === 'refused' ? this.#errorOf(call, args) : undefined;
    calls.set(call, {...call, args, error});
    if (calls.size > MAX_CALLS) calls.delete(calls.keys().next().value!);
  }

  #argumentsOf({name, args, surfaceId}: DataCall): JsonObject {
    if (this.#showsSecrets) return args;
    const surface = this.#client.getSurface(surfaceId);
    const {secrets} = this.#client.parts.pipeline.settings;
    if (surface) secrets.noteFields(surface);
    if (secrets.isEmpty) return args;
    const names = surface ? secretArguments(surface, name) : Object.keys(args);
    const masked = names.flatMap((each) => (each in args ? [[each, MASK]] : []));
    return {...secrets.mask({context: args}).context, ...Object.fromEntries(masked)};
  }

  /** An error may quote an argument. */
  #errorOf({error, args}: DataCall, shown: JsonObject): string {
    const message = messageOfError(error);
    if (this.#showsSecrets) return message;
    const hidden = Object.keys(args).flatMap(
      (name) => (shown[name] === MASK && toText(args[name])) || [],
    );
    const {secrets} = this.#client.parts.pipeline.settings;
    return secrets.mask(hidden.reduce((text, secret) => text.replaceAll(secret, MASK), message));
  }
}
