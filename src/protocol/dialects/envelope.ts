import {syntax} from '../v0_8/syntax.js';
import {toList, toText} from '../../common/coerce.js';
import {isArray, isObject, member, objectsAt, toWire, type JsonObject} from '../../common/json.js';
import {childIds} from '../../model/definition.js';
import type {Operation} from '../../model/operations.js';
import {readComponent} from '../compile/components.js';
import {valueError, type Translation} from '../translation.js';
import type {SurfaceLookUp} from '../translate.js';
import {
  defining,
  dialect,
  isHostsOwn,
  leftOver,
  ROOT,
  seeding,
  showing,
  TITLE,
  type Part,
} from './dialect.js';

export const envelope = dialect('envelope', syntax, {
  envelope(kind, body) {
    if (kind === 'error') return {type: 'a2ui-error', ...body};
    return {
      type: 'a2ui-action',
      actionId: body['name'],
      surfaceId: body['surfaceId'],
      parameters: body['context'],
    };
  },
});

/** Where fields with no binding keep their value, so that `onChange` can send it. */
const FIELDS = '/_fields';

const text = (id: string, value: unknown, usageHint?: string) => ({
  id,
  component: {Text: {text: value, usageHint}},
});
const literalIn = (value: unknown) => (isObject(value) ? Object.values(value)[0] : value);

function actionOf(given: unknown, details?: JsonObject): JsonObject | undefined {
  if (!isObject(given)) return undefined;
  return {
    name: given['actionId'],
    context: {...(isObject(given['parameters']) && given['parameters']), ...details},
  };
}

/** Turns one component of the envelope into the catalog's. */
class Conversion {
  readonly parts: Part[] = [];

  constructor(readonly translation: Translation) {}

  add(id: string, component: unknown, at: string): string {
    const [name = '', given] = Object.entries(isObject(component) ? component : {})[0] ?? [];
    const props = isObject(given) ? given : {};
    const {onChange, ...rest} = props;
    const own = onChange ? `${id}#field` : id;
    const isHosts = isHostsOwn(name, this.translation);
    const [type, converted] = isHosts
      ? [name, this.#withActions(props)]
      : this.#convert(name, rest, own, `${at}/component/${name}`);
    if (!onChange || isHosts) return this.#push(id, type, converted, at);
    const key = type === 'CheckBox' ? 'checked' : 'value';
    const valueKey = type === 'TextField' ? 'text' : 'value';
    let value = converted[valueKey];
    if (!member(value, 'path')) {
      const start = literalIn(value) ?? (key === 'checked' ? false : '');
      value = {
        path: `${FIELDS}/${id.replace(/\W/g, '_')}`,
        [key === 'checked' ? 'literalBoolean' : 'literalString']: start,
      };
    }
    const child = this.#push(own, type, {...converted, [valueKey]: value}, at);
    return this.#push(
      id,
      'Watch',
      {child, onInput: actionOf(onChange, {[key]: {path: member(value, 'path')}})},
      at,
    );
  }

  #push(id: string, type: string, props: JsonObject, at: string): string {
    this.parts.push([{id, component: {[type]: props}}, at]);
    return id;
  }

  #text(id: string, value: unknown, at: string, hint?: string): string[] {
    if (value === undefined) return [];
    this.parts.push([text(id, value, hint), at]);
    return [id];
  }

  #withActions(props: JsonObject): JsonObject {
    return Object.fromEntries(
      Object.entries(props).map(([key, value]) => [
        key,
        member(value, 'actionId') ? actionOf(value) : value,
      ]),
    );
  }

  #convert(
    name: string,
    props: JsonObject,
    id: string,
    at: string,
  ): [type: string, props: JsonObject] {
    const {label, placeholder, value, content} = props;
    switch (name) {
      case 'Text': {
        const hint = member(
          {p: 'body', span: 'body', code: 'body', small: 'caption', h6: 'h5'},
          toText(props['usageHint']),
        );
        return [name, {...props, usageHint: hint ?? props['usageHint']}];
      }
      case 'Button': {
        if (!props['onClick']) return [name, props];
        const child =
          isObject(content) && !('path' in content || 'literalString' in content)
            ? this.add(`${id}#label`, content, `${at}/content`)
            : this.#text(`${id}#label`, content ?? label, at)[0];
        const variant = member({primary: 'primary', ghost: 'borderless'}, toText(props['variant']));
        const checks =
          props['disabled'] === undefined
            ? undefined
            : [{condition: {call: 'not', args: {value: props['disabled']}}}];
        return [name, {child, variant, checks, action: actionOf(props['onClick'])}];
      }
      case 'TextField':
      case 'TextArea': {
        const kind =
          name === 'TextArea'
            ? 'longText'
            : member({password: 'obscured', number: 'number'}, toText(props['type']));
        return [
          'TextField',
          {
            label: label ?? '',
            placeholder,
            text: value ?? props['text'],
            textFieldType: kind ?? props['textFieldType'],
          },
        ];
      }
      case 'Checkbox':
        return ['CheckBox', {label: label ?? '', value: props['checked'] ?? false}];
      case 'Dropdown':
      case 'RadioGroup': {
        const options = objectsAt(props, 'options').map(({label, value}) => ({label, value}));
        return [
          'Select',
          {
            label,
            placeholder,
            options,
            value: props['selectedValue'],
            variant: name === 'Dropdown' ? 'dropdown' : 'radio',
          },
        ];
      }
      case 'DateTimeInput':
        return [
          name,
          'enableDate' in props || 'enableTime' in props
            ? props
            : {
                label,
                value: value ?? '',
                enableDate: true,
                enableTime: props['includeTime'] ?? true,
              },
        ];
      case 'CodeBlock':
      case 'CLIOutput':
        return ['Code', {code: props['code'] ?? props['output'], language: props['language']}];
      case 'Progress':
        return ['ProgressBar', props];
      case 'Card': {
        if ('child' in props) return [name, props];
        const explicitList = [
          ...this.#text(`${id}#title`, props['title'], at, 'h4'),
          ...this.#text(`${id}#description`, props['description'], at, 'caption'),
          ...toList(content).map((each, index) =>
            this.add(`${id}#${index}`, member(each, 'component') ?? each, `${at}/content/${index}`),
          ),
        ];
        return [
          name,
          {child: this.#push(`${id}#content`, 'Column', {children: {explicitList}}, at)},
        ];
      }
      case 'Custom':
        return [name, 'props' in props ? props : customProps(props)];
    }
    return [name, this.#withActions(props)];
  }
}

/** Each `on…` becomes a button, whose action carries the other properties. */
function customProps({title, rendererKey, ...rest}: JsonObject): JsonObject {
  const entries = Object.entries(rest);
  const props = Object.fromEntries(entries.filter(([, value]) => !member(value, 'actionId')));
  const actions = entries
    .filter(([key]) => !(key in props))
    .map(([key, value]) => ({label: key.replace(/^on/, ''), action: actionOf(value, props)}));
  return {title, rendererKey, props, actions};
}

/** The message itself, a tool's result, or a `surfaceUpdate` with starting state. */
function surfaceIn(message: JsonObject): [surface: unknown, at: string] | undefined {
  const result = member(message['result'], 'surface');
  if (message['type'] === 'a2ui-surface' || member(message['surface'], 'components'))
    return [message['surface'], '/surface'];
  if (member(result, 'components')) return [result, '/result/surface'];
  return member(message['surfaceUpdate'], 'initialState')
    ? [message['surfaceUpdate'], '']
    : undefined;
}

export function translateEnvelope(
  message: JsonObject,
  translation: Translation,
  lookUp: SurfaceLookUp,
): Operation[] | undefined {
  const [given, at] = surfaceIn(message) ?? [];
  if (at === undefined) return undefined;
  translation.version = envelope;
  const surfaceId = message['surfaceId'] ?? member(given, 'surfaceId');
  if (typeof surfaceId !== 'string') throw valueError('/surfaceId', 'a string', surfaceId);
  const surface = lookUp((translation.surfaceId = surfaceId));
  const [components, state] = [member(given, 'components'), member(given, 'initialState')];
  if (!isArray(components))
    throw valueError(`${at}/components`, 'a list of components', components);

  const conversion = new Conversion(translation);
  const {parts} = conversion;
  if (message['title']) parts.push([text(TITLE, toText(message['title']), 'h2'), '/title']);
  const ids = components.flatMap((each, index) => {
    const [id, place] = [member(each, 'id'), `${at}/components/${index}`];
    if (typeof id === 'string') return conversion.add(id, member(each, 'component'), place);
    translation.caught(valueError(`${place}/id`, 'a string', id), place);
    return [];
  });
  const change = defining(
    surfaceId,
    parts,
    translation,
    leftOver(surface, parts).filter((id) => id !== ROOT),
  );
  const held = new Set(change.definitions.flatMap(childIds));
  const explicitList = [
    ...(message['title'] ? [TITLE] : []),
    ...new Set(ids.filter((id) => !held.has(id))),
  ];
  change.definitions.push(
    readComponent(
      ROOT,
      toWire({id: ROOT, component: {Column: {children: {explicitList}}}, metadata: {state}}),
      at,
      translation,
    ),
  );
  return [
    {kind: 'create', surfaceId, version: envelope.name, ifAbsent: true},
    ...seeding(surfaceId, state, surface, translation),
    change,
    showing(surfaceId, ROOT, surface),
  ];
}
