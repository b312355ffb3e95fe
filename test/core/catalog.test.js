import {structuralStyles} from '@a2ui/web_core/styles/index';
import {fromV08Theme} from 'a2ui-elements/theme-v0_8';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {importSource, pushed} from '../support/client.js';
import {officialSchema} from '../support/examples.js';
import {oldSurface} from '../support/messages.js';

const {basicCatalog} = await importSource('catalog/basic/index.ts');
const {unwrap} = await importSource('protocol/v0_8/syntax.ts');
const catalogs = ['v0_9', 'v1_0'].map((version) =>
  officialSchema(version, 'catalogs/basic/catalog'),
);
const oldComponents = officialSchema('v0_8', 'standard_catalog_definition').components;

const sorted = (values) => [...new Set(values)].sort();
const enumOf = (schema) =>
  schema.enum ?? schema.oneOf?.[0].enum ?? schema.properties?.literalString?.enum ?? [];

function ours(schema) {
  const {def} = schema._zod;
  if (def.innerType) return {...ours(def.innerType), required: false, default: def.defaultValue};
  return def.options
    ? ours(def.options[0])
    : {required: true, enum: Object.values(def.entries ?? {})};
}

/** By component and property, what each official catalog says of it, under our names. */
const official = {};
const note = (type, prop, schema) => ((official[type] ??= {})[prop] ??= []).push(schema);
for (const {components} of catalogs) {
  for (const [type, schema] of Object.entries(components)) {
    const {component, weight, ...props} = (schema.allOf?.at(-1) ?? schema).properties;
    for (const [prop, each] of Object.entries(props)) note(type, prop, each);
  }
}
for (const [oldType, {properties}] of Object.entries(oldComponents)) {
  for (const [oldProp, schema] of Object.entries(properties)) {
    const {type, props} = unwrap({component: {[oldType]: {[oldProp]: true}}}, '');
    const translate = (value) =>
      Object.values(unwrap({component: {[oldType]: {[oldProp]: value}}}, '').props)[0];
    note(type, Object.keys(props)[0], {enum: enumOf(schema).map(translate)});
  }
}

/** `fill` distorts; a missing maximum is required in later versions and 100 in v0.8. */
const OWN_DEFAULTS = {'Image.fit': 'cover', 'Slider.max': 100};

test('the components are those of the official catalogs', () => {
  assert.deepEqual(sorted(basicCatalog.components.keys()), sorted(Object.keys(official)));
  assert.equal(basicCatalog.components.size, 18);
});

for (const [type, props] of Object.entries(official)) {
  test(`${type} has the official properties, enums and defaults`, () => {
    const {shape} = basicCatalog.components.get(type).props._zod.def;
    assert.deepEqual(sorted(Object.keys(shape)), sorted(Object.keys(props)));
    for (const [prop, schemas] of Object.entries(props)) {
      const own = ours(shape[prop]);
      assert.deepEqual(sorted(own.enum), sorted(schemas.flatMap(enumOf)), prop);
      const officialDefault = schemas.find((schema) => 'default' in schema)?.default;
      assert.equal(own.default, OWN_DEFAULTS[`${type}.${prop}`] ?? officialDefault, prop);
    }
  });
}

test('the functions and their arguments are the official ones', () => {
  for (const {functions} of catalogs) {
    assert.deepEqual(sorted(basicCatalog.functions.keys()), sorted(Object.keys(functions)));
    for (const [name, schema] of Object.entries(functions)) {
      const {shape} = basicCatalog.functions.get(name).args._zod.def;
      const {properties, required} = schema.properties.args;
      assert.deepEqual(sorted(Object.keys(shape)), sorted(Object.keys(properties)), name);
      assert.deepEqual(
        sorted(Object.keys(shape).filter((arg) => ours(shape[arg]).required)),
        sorted(required),
        name,
      );
    }
  }
});

test('v0.8 errors use the names and places of v0.8', () => {
  const text = {literalString: 'Hi'};
  const [value] = pushed(oldSurface({root: {Text: {text, usageHint: 'captoin'}}})).errors;
  assert.equal(value.path, '/components/0/component/Text/usageHint');
  assert.equal(value.suggestion, 'caption');
  assert.equal(
    pushed(oldSurface({root: {Text: {text, usageHnt: 'h1'}}})).errors[0].suggestion,
    'usageHint',
  );
});

test("every utility class of the official v0.8 renderer's themes has CSS", () => {
  const names = new Set(
    structuralStyles.match(/(?<=\.)(layout|typography|color|border|opacity|behavior)-[\w-]+/g),
  );
  const [css] = fromV08Theme({components: {Card: [...names]}}).styles;
  const styled = new Set(css.match(/(?<=\.)[\w-]+(?=\{)/g));
  assert.ok(names.size > 1000);
  assert.deepEqual(
    [...names].filter((name) => !styled.has(name)),
    [],
  );
});
