import assert from 'node:assert/strict';
import {test} from 'node:test';
import {catalog} from '../support/app-catalog.js';
import {codes, newClient, pushed} from '../support/client.js';
import {component, surface} from '../support/messages.js';

const values = (count) => Array(count).fill(1);

for (const [form, propsOf] of Object.entries({
  'labels and values': (list) => ({data: {labels: [], values: list}}),
  'series in data': (list) => ({data: {series: [{name: 'a', values: list}]}}),
  series: (list) => ({series: [{name: 'a', values: list}]}),
}))
  test(`points given as ${form} count toward the limit, written or bound`, () => {
    for (const [count, expected] of [
      [90, []],
      [110, ['LIMIT_EXCEEDED']],
    ]) {
      const [[name, whole]] = Object.entries(propsOf(values(count)));
      for (const props of [{[name]: whole}, {[name]: {path: '/whole'}}, propsOf({path: '/list'})]) {
        const client = pushed(
          surface([component('root', 'Chart', props)], {whole, list: values(count)}),
          {policy: {limits: {elementsPerSurface: 100}}},
        );
        assert.deepEqual(codes(client), expected, JSON.stringify(props));
      }
    }
  });

test("a key that a query's rows lack is an error before it runs, and names the nearest", async () => {
  const client = newClient({catalogs: [catalog]});
  await client.consume(
    '<a2ui>\nsurface("s")\nroot = Chart("bar", expenses(), x="category", y=[{key: "amont", label: "Sum"}])\n</a2ui>',
  );
  await client.whenSettled();
  assert.deepEqual(
    client.errors.map(({severity, suggestion}) => [severity, suggestion]),
    [['error', 'amount']],
  );
});
