// The examples of a prompt, where the host gives none.
import type {Catalog} from '../catalog/catalog.js';
import {shapeOf} from '../catalog/shape.js';
import type {JsonObject} from '../common/json.js';
import {idIn} from '../protocol/export/catalog-id.js';
import {SPELLING, type ExportVersion} from '../protocol/export/to-json-schema.js';
import {isOurFunction} from './prompt-offer.js';

/** Whether the catalog has all of these components and functions, as we define them. */
const has = ({components, functions}: Catalog, names: string) =>
  names
    .split(/\s+/)
    .every((name) => components.get(name)?.builtIn ?? isOurFunction(name, functions.get(name)));

const FORM = 'Column TextField Button Text';

function form(catalog: Catalog, version: ExportVersion): JsonObject[] | undefined {
  if (!has(catalog, FORM)) return undefined;
  const name = {[SPELLING[version].path]: '/name'};
  return [
    {id: 'root', component: 'Column', children: ['name', 'send']},
    {id: 'name', component: 'TextField', label: 'Your name', value: name},
    {
      id: 'send',
      component: 'Button',
      child: 'label',
      action: {event: {name: 'greet', context: {name}}},
    },
    {id: 'label', component: 'Text', text: 'Send'},
  ];
}

/** The first component that stands alone, with its required properties bound to data. */
function leaf({components}: Catalog, version: ExportVersion): JsonObject[] | undefined {
  for (const [name, {props, allowedParents}] of components) {
    const required = [...shapeOf(props).members!].filter(([, shape]) => shape.required);
    if (allowedParents?.length || required.some(([, shape]) => shape.role || shape.members))
      continue;
    const values = required.map(([key, shape]) => [
      key,
      shape.values?.[0] ?? {[SPELLING[version].path]: `/${key}`},
    ]);
    return [{id: 'root', component: name, ...Object.fromEntries(values)}];
  }
  return undefined;
}

function messagesOf(
  catalog: Catalog,
  version: ExportVersion,
  surfaceId: string,
  value: JsonObject,
  components: JsonObject[] | undefined,
): unknown[] {
  return [
    {version, createSurface: {surfaceId, catalogId: idIn(version, catalog)}},
    {version, updateDataModel: {surfaceId, path: '/', value}},
    ...(components ? [{version, updateComponents: {surfaceId, components}}] : []),
  ];
}

export const plainExample = (catalog: Catalog, version: ExportVersion) =>
  messagesOf(
    catalog,
    version,
    'example',
    {name: ''},
    form(catalog, version) ?? leaf(catalog, version),
  );

/** A named formula, a template over it and a list of steps, as messages. */
export function jsonFormulaExample(
  catalog: Catalog,
  version: ExportVersion,
): unknown[] | undefined {
  if (!has(catalog, 'Column Button Text Formula formula filter gt steps set subtract notify'))
    return undefined;
  const path = (pointer: string) => ({[SPELLING[version].path]: pointer});
  const call = (name: string, args: JsonObject) => ({[SPELLING[version].call]: name, args});
  const steps = [
    call('set', {path: path('left'), value: call('subtract', {a: path('left'), b: 1})}),
    call('notify', {text: 'Taken'}),
  ].map((functionCall) => ({functionCall}));
  const where = call('gt', {a: path('left'), b: 0});
  return messagesOf(catalog, version, 'stock', {items: [{name: 'Pen', left: 2}]}, [
    {id: 'inStock', component: 'Formula', value: call('filter', {list: path('/items'), where})},
    {id: 'root', component: 'Column', children: {componentId: 'take', path: 'formula:inStock'}},
    {
      id: 'take',
      component: 'Button',
      child: 'name',
      action: {functionCall: call('steps', {steps})},
    },
    {id: 'name', component: 'Text', text: path('name')},
  ]);
}

/** @param catalogId What follows the id in `surface(…)`. */
export function expressFormExample(catalog: Catalog, catalogId: string): string | undefined {
  if (!has(catalog, FORM)) return undefined;
  const check = catalog.functions.has('required') ? ', ?required("Enter your name")' : '';
  return `<a2ui>
surface("greeting"${catalogId})
$/name = ""
root = Column([status, TextField("Your name", $/name${check}), Button(Text("Send"), "primary", Event("greet", {name: $/name}))])
status = Text("Who are you?")
</a2ui>

Later, to change only that text:

<a2ui>
surface("greeting", update=true)
status = Text("Welcome back.")
</a2ui>`;
}

const TRIP = `${FORM} Row Slider CheckBox IconButton Formula formula add multiply divide gt eq isFalse sum count filter sort
formatCurrency required must steps confirm remove validateForm append set`;

/** Each part of the example with the components that suit it best, or else with plainer ones. */
function tripParts(catalog: Catalog): string[] {
  const figures = has(catalog, 'GridLayout Metric')
    ? 'GridLayout(2, [Metric("Total", total, "EUR"), Metric("Each pays", total / $/people, "EUR")])'
    : 'Text(formatCurrency(total / $/people, "EUR") + " each", "h3")';
  const chart = has(catalog, 'Chart')
    ? ['Chart("bar", sort($/costs, $amount, true), x="what", y="amount", format="EUR")']
    : [];
  const removal = '[confirm("Remove " + $what + "?"), remove($)]';
  const costs = has(catalog, 'Table Badge')
    ? `Table($/costs, [
    {key: "what", label: "Cost"},
    {key: "amount", format: "EUR", total: "sum"},
    {key: "paid", cell: CheckBox("Paid", $paid)}
  ], rowActions=[{label: "Remove", action: ${removal}}]),
  Row(_template(unpaid, Badge($what + " is unpaid", "warning")))`
    : `Column(_template(sort($/costs, $amount, true), Row([
    CheckBox($what, $paid, weight=1),
    Text(formatCurrency($amount, "EUR")),
    IconButton("delete", "Remove " + $what, action=${removal})
  ], align="center")))`;
  const check = '?must($/new/amount > 0, "Enter an amount")';
  const amount = has(catalog, 'NumberInput')
    ? `NumberInput("Amount", $/new/amount, ${check})`
    : `TextField("Amount", $/new/amount, variant="number", ${check})`;
  return [
    figures,
    'Slider("People", 1, 8, $/people)',
    ...chart,
    costs,
    'TextField("New cost", $/new/what, ?required("Name the cost"))',
    amount,
    'Button(Text("Add"), "primary", [validateForm(), append($/costs, $/new), set($/new, {what: "", amount: null})])',
    'Button(Text("Draft a reminder"), action=Event("remind", {costs: unpaid}), disabled=count(unpaid) == 0)',
  ];
}

/** @param catalogId What follows the id in `surface(…)`. */
export function expressFormulaExample(catalog: Catalog, catalogId: string): string | undefined {
  if (!has(catalog, TRIP)) return undefined;
  return `<a2ui>
surface("trip"${catalogId})
$/people = 3
$/costs = [{what: "Ferry", amount: 84, paid: true}, {what: "Cabin", amount: 390, paid: false}]
$/new = {what: "", amount: null}
total = sum($/costs, $amount)
unpaid = filter($/costs, !$paid)
root = Column([
  ${tripParts(catalog).join(',\n  ')}
])
</a2ui>

Later, to add a tenth in reserve:

<a2ui>
surface("trip", update=true)
total = sum($/costs, $amount) * 1.1
</a2ui>`;
}
