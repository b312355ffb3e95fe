import {expect} from 'chai';
import {html} from 'lit';
import * as z from 'zod/mini';
import {
  action,
  child,
  defineCatalog,
  defineComponent,
  defineFunction,
  mediaUrl,
} from '../../dist/a2ui-catalog.js';
import {basicCatalog} from '../../dist/a2ui.js';
import {mount} from '../support/dom.js';
import {call, component, surface, text, write} from '../support/messages.js';

/** Shows a component with this schema, and keeps what it was last given. */
async function probe(schema, given, {data, render = () => 'Shown', others = []} = {}) {
  const seen = {};
  const Probe = defineComponent({
    name: 'Probe',
    props: schema,
    render(context) {
      seen.props = context.props;
      return render(context);
    },
  });
  const catalogs = [defineCatalog({id: 'urn:test', extends: basicCatalog, components: [Probe]})];
  const ui = await mount(surface([component('root', 'Probe', given), ...others], data), {catalogs});
  return Object.assign(ui, {seen});
}

const failures = (ui) => ui.errors.filter(({severity}) => severity === 'error');

const figure = z.discriminatedUnion('kind', [
  z.object({kind: z.literal('circle'), radius: z.number()}),
  z.object({kind: z.literal('box'), width: z.number(), label: z._default(z.string(), 'Box')}),
]);
const range = z
  .object({from: z.number(), to: z.number()})
  .check(z.refine(({from, to}) => from <= to, 'Backwards'));
const twice = z.pipe(
  z.number(),
  z.transform((number) => number * 2),
);
const tree = z.object({
  name: z.string(),
  get below() {
    return z.optional(z.array(tree));
  },
});

const CASES = {
  discriminatedUnion: [
    figure,
    [
      {kind: 'circle', radius: 1},
      {kind: 'box', width: 2},
    ],
    [{kind: 'star'}, {kind: 'box'}],
  ],
  'a union of objects': [
    z.union([z.object({a: z.string()}), z.object({b: z.number()})]),
    [{a: 'x'}, {b: 1}],
    [{c: 1}],
  ],
  minLength: [z.string().check(z.minLength(3)), ['abc'], ['ab']],
  minimum: [z.number().check(z.minimum(1)), [1], [0.5]],
  int: [z.int(), [2], [2.5]],
  url: [z.url(), ['https://example.com/'], ['nowhere']],
  'the length of a list': [z.array(z.string()).check(z.minLength(2)), [['a', 'b']], [['a']]],
  refine: [range, [{from: 1, to: 2}], [{from: 2, to: 1}]],
  transform: [twice, [4], []],
  'transforms in a checked list': [
    z.array(twice).check(z.refine((list) => list[0] === 2)),
    [[1, 2]],
    [[2]],
  ],
  'a transform to a date': [
    z.pipe(
      z.iso.date(),
      z.transform((day) => new Date(day)),
    ),
    ['2031-03-04'],
    ['soon'],
  ],
  trim: [z.string().check(z.trim()), [' a '], []],
  nullable: [z.nullable(z.string()), [null, 'a'], []],
  catch: [z.catch(z.enum(['a', 'b']), 'a'), ['b', 'z'], []],
  record: [z.record(z.string(), z.number()), [{a: 1}], [{a: 'x'}]],
  tuple: [z.tuple([z.string(), z.number()]), [['a', 1]], [[1, 'a']]],
  strictObject: [z.strictObject({a: z.number()}), [{a: 1}], [{a: 1, b: 2}]],
  looseObject: [z.looseObject({a: z.number()}), [{a: 1, b: 2}], []],
  'a number literal': [z.literal([1, 2]), [2], [3]],
  'a schema that holds itself': [
    tree,
    [{name: 'a', below: [{name: 'b', below: [{name: 'c'}]}]}],
    [],
  ],
};

describe("a host's schema means what it means to zod", () => {
  for (const [name, [schema, valid, invalid]] of Object.entries(CASES)) {
    for (const form of ['literal', 'bound']) {
      it(`${name}, ${form}`, async () => {
        for (const value of [...valid, ...invalid]) {
          const ui = await probe(
            z.object({it: z.optional(schema), other: z.string()}),
            {it: form === 'bound' ? {path: '/it'} : value, other: 'Kept'},
            {data: {it: value}},
          );
          const {success, data} = z.safeParse(schema, value);
          expect(success).to.equal(valid.includes(value));
          expect(JSON.stringify(ui.seen.props)).to.equal(JSON.stringify({it: data, other: 'Kept'}));
          expect(
            failures(ui).map(({code}) => code),
            JSON.stringify(value),
          ).to.eql(success ? [] : ['VALIDATION_FAILED']);
        }
      });
    }
  }

  it("names the place and zod's reason", async () => {
    const list = z.array(z.object({size: z.number().check(z.maximum(5))})).check(z.minLength(1));
    const ui = await probe(z.object({list}), {list: [{size: 1}, {size: 9}]});
    expect(ui.errors.map(({path, message}) => [path, message])).to.eql([
      ['/components/0/list/1/size', '"1.size" is 9. Too big: expected number to be <=5.'],
    ]);
  });

  it('mends before zod judges', async () => {
    const ui = await probe(z.object({figure, count: twice}), {
      figure: {kind: 'box', width: '2'},
      count: '4',
    });
    expect(ui.seen.props).to.eql({figure: {kind: 'box', width: 2, label: 'Box'}, count: 8});
    expect(ui.errors.map(({severity}) => severity)).to.eql(['warning', 'warning']);
  });

  it('finds bindings, children and actions inside a variant', async () => {
    const item = z.discriminatedUnion('kind', [
      z.object({kind: z.literal('gap')}),
      z.object({kind: z.literal('link'), title: z.string(), body: child(), press: action()}),
    ]);
    const ui = await probe(
      z.object({item}),
      {item: {kind: 'link', title: {path: '/title'}, body: 'body', press: {event: {name: 'go'}}}},
      {
        data: {title: 'Go'},
        others: [text('body', 'Inside')],
        render: ({props: {item}}) =>
          html`<button @click=${item.press}>${item.title}</button>${item.body}`,
      },
    );
    await ui.click(ui.find('button'));
    expect([ui.text(), ui.actions.map(({name}) => name), ui.errors]).to.eql([
      'Go Inside',
      ['go'],
      [],
    ]);
  });

  it('vets a bound URL that is one option of a union', async () => {
    const schema = z.object({it: z.union([mediaUrl(), z.object({icon: z.string()})])});
    const ui = await probe(schema, {it: {path: '/it'}}, {data: {it: 'javascript:alert(1)'}});
    expect(ui.seen.props.it).to.equal('');
  });

  it('holds back a component that fails a check of the whole, until its data passes', async () => {
    const literal = await probe(range, {from: 2, to: 1});
    expect([literal.text(), literal.errors[0].message]).to.eql([
      '',
      'The value is {"from":2,"to":1}. Backwards.',
    ]);
    const bound = await probe(range, {from: 2, to: {path: '/to'}}, {data: {to: 1}});
    expect([bound.text(), failures(bound).length]).to.eql(['', 1]);
    await bound.push(write('/to', 3));
    expect(bound.text()).to.equal('Shown');
  });

  it('keeps what the user types on the way to a valid value', async () => {
    const ui = await probe(
      z.object({code: z.string().check(z.minLength(3))}),
      {code: {path: '/code'}},
      {
        render: ({props, set}) =>
          html`<input @input=${({target}) => set('code', target.value)} />${props.code}`,
      },
    );
    await ui.click(ui.find('input'));
    await ui.type('ab');
    expect([ui.text(), ui.data('/code'), ui.errors]).to.eql(['ab', 'ab', []]);
  });

  it("parses a function's arguments once, from a literal, a binding or a format string", async () => {
    const show = defineFunction({
      name: 'show',
      args: z.object({
        value: z.pipe(
          z.number().check(z.maximum(5)),
          z.transform((it) => it * 2),
        ),
      }),
      run: ({value}) => value,
    });
    const catalogs = [defineCatalog({id: 'urn:test', extends: basicCatalog, functions: [show]})];
    for (const [expression, expected, errors] of [
      [call('show', {value: 2}), '4', 0],
      [call('show', {value: {path: '/small'}}), '6', 0],
      [call('formatString', {value: '${show(value: 1)}'}), '2', 0],
      [call('show', {value: {path: '/large'}}), '', 1],
    ]) {
      const ui = await mount(surface([text('root', expression)], {small: 3, large: 9}), {catalogs});
      expect([ui.text(), ui.errors.length]).to.eql([expected, errors]);
    }
  });
});
