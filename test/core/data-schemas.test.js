import {defineMutation, defineQuery} from 'a2ui-elements/data';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {press} from '../support/press.js';

const object = (properties, ...required) => ({type: 'object', properties, required});
const [string, number] = [{type: 'string'}, {type: 'number'}];
const TREE = object({n: {...number, minimum: 0}, below: {$ref: '#/properties/x'}}, 'n');

/** A schema, a value that fits it, and those that do not. */
const CASES = [
  [{...number, minimum: 1, maximum: 5}, 5, 0, 6],
  [{...number, exclusiveMinimum: 0, exclusiveMaximum: 1}, 0.5, 0, 1],
  [{...number, minimum: 0, exclusiveMinimum: true}, 1, 0],
  [{...number, multipleOf: 0.01}, 19.99, 0.005],
  [{type: 'integer'}, 2, 2.5, 'two'],
  [{...string, minLength: 2, maxLength: 3}, 'abc', 'a', 'abcd'],
  [{...string, pattern: '^\\p{Lu}-\\d$'}, 'É-1', 'e-1'],
  [{...string, pattern: '^a\\_b$'}, 'a_b', 'ab'],
  [{enum: [1, 2]}, 2, 3],
  [{const: 'yes'}, 'yes', 'no'],
  [
    {type: 'array', items: number, minItems: 1, maxItems: 2, uniqueItems: true},
    [1, 2],
    [],
    [1, 1],
    [1, 2, 3],
  ],
  [{type: 'array', items: object({n: {type: 'integer'}}, 'n')}, [{n: 1}], [{n: 1.5}]],
  [{type: 'object', additionalProperties: number, minProperties: 1}, {a: 1}, {a: 'x'}, {}],
  [{type: ['integer', 'null'], minimum: 1}, 1, 0],
  [{anyOf: [{...string, maxLength: 1}, {type: 'null'}], default: null}, 'a', 'ab'],
  [{allOf: [{$ref: '#/definitions/small'}, {minimum: 1}]}, 2, 0, 4],
  [{...object({a: number, b: number}), anyOf: [{required: ['a']}, {required: ['b']}]}, {b: 1}, {}],
  [TREE, {n: 1, below: {n: 2}}, {n: 1, below: {n: -1}}],
];

async function call(define, args, data, text = 'f(x=$/x)') {
  const runs = [];
  const {problem} = await press(
    [define({name: 'f', args, run: (it) => runs.push(it)})],
    text,
    data,
  );
  return {runs: JSON.parse(JSON.stringify(runs)), problem};
}

for (const define of [defineQuery, defineMutation])
  test(`${define === defineQuery ? 'a query' : 'a mutation'} runs only with arguments that fit its JSON Schema`, async () => {
    for (const [schema, good, ...bad] of CASES) {
      const args = {...object({x: schema}, 'x'), definitions: {small: {...number, maximum: 3}}};
      assert.deepEqual(await call(define, args, {x: good}), {runs: [{x: good}], problem: ''});
      for (const x of bad) {
        const {runs, problem} = await call(define, args, {x});
        assert.deepEqual(runs, [], JSON.stringify([schema, x]));
        assert.match(problem, /The argument "x" of f is not valid/);
      }
    }
  });

test('typed numbers are read, an empty optional field is left out, and defaults apply', async () => {
  const args = object(
    {
      n: {type: 'integer', minimum: 1},
      code: {...string, pattern: '^\\d+$'},
      size: {type: 'integer', default: 20},
      owner: {type: ['string', 'null']},
    },
    'owner',
  );
  assert.deepEqual(await call(defineMutation, args, {n: '3', code: ''}, 'f(n=$/n, code=$/code)'), {
    runs: [{n: 3, size: 20, owner: null}],
    problem: '',
  });
});

test("a picker's list of one choice is that choice, and an empty one has no value", async () => {
  const x = {enum: ['a', 'b']};
  const runsOf = async (value, ...required) =>
    (await call(defineQuery, object({x}, ...required), {x: value})).runs;
  assert.deepEqual(
    [await runsOf(['a']), await runsOf([]), await runsOf([], 'x'), await runsOf(['a', 'b'])],
    [[{x: 'a'}], [{}], [], []],
  );
});

test('a missing part of an argument is never sent as 0', async () => {
  for (const args of [
    object({x: {type: 'array', items: object({price: number}, 'price')}}),
    z.object({x: z.array(z.object({price: z.number()}))}),
  ]) {
    const {runs, problem} = await call(defineMutation, args, {x: [{price: 1}, {price: ''}]});
    assert.deepEqual(runs, []);
    assert.match(problem, /"x\.1\.price" of f lacks a value/);
  }
});

test('a result may be null where its JSON Schema says so', async () => {
  const problemOf = async (a) => {
    const query = defineQuery({name: 'f', returns: object({a}, 'a'), run: () => ({a: null})});
    return (await press([query], 'f()')).problem;
  };
  for (const schema of [
    {type: ['string', 'null']},
    {anyOf: [object({b: number}), {type: 'null'}]},
    {...object({b: number}), type: ['object', 'null']},
    {...string, nullable: true},
    {enum: ['open', null]},
  ])
    assert.equal(await problemOf(schema), '');
  assert.match(await problemOf(string), /does not fit its "returns" at \/a/);
});
