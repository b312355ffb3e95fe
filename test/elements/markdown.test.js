import {expect} from 'chai';
import {frame, mount} from '../support/dom.js';
import {LONG_REPLY} from '../support/long-reply.js';
import {column, component, define, jsonLines, surface, text, write} from '../support/messages.js';

const bound = (value) => mount(surface([text('root', {path: '/t'})], {t: value}));
const boxOf = (ui, id = 'root') => ui.part(id, 'text');
const texts = (ui, selector) => ui.all(selector).map((each) => each.textContent);

function rectOf(node, start, end) {
  const range = new Range();
  range.setStart(node, start);
  range.setEnd(node, end);
  return range.getBoundingClientRect();
}

/** Writes the message that carries a text, and calls back after each piece of the text. */
async function stream(ui, message, size, look) {
  const [head, tail] = jsonLines([message('@@')]).split('@@');
  await ui.write(head);
  for (const piece of LONG_REPLY.match(new RegExp(`[^]{1,${size}}`, 'g'))) {
    await ui.write(JSON.stringify(piece).slice(1, -1));
    look();
  }
  await ui.write(tail);
}

describe('text that streams', () => {
  for (const [kind, size, message] of [
    ['bound', 1, (value) => write('/t', value)],
    ['literal', 3, (value) => define([text('root', value)])],
  ]) {
    it(`${kind}: shows no half mark and no half link, and ends as the whole text does`, async () => {
      const whole = await bound(LONG_REPLY);
      const ui = await bound('');
      const blocks = new Set();
      await stream(ui, message, size, () => {
        const prose = boxOf(ui).cloneNode(true);
        for (const code of prose.querySelectorAll('pre, math')) code.remove();
        expect(prose.textContent.replace(/555\*+/, '')).not.to.match(/[*`|~#[\]\\<]|\$\$|--/);
        for (const {href} of ui.all('a')) expect(href).to.match(/\/(ferry|tides|ja)$/);
        expect(texts(ui, 'pre').join()).not.to.contain('`');
        for (const block of [...boxOf(ui).children].slice(0, -2)) blocks.add(block);
      });
      expect([...blocks].filter((block) => !block.isConnected)).to.eql([]);
      expect(boxOf(ui).innerHTML).to.equal(boxOf(whole).innerHTML);
      expect(ui.errors).to.eql([]);
    });
  }

  it('is also unfinished while whole messages add to it, until the stream ends', async () => {
    const ui = await bound('Take');
    await ui.write(jsonLines([write('/t', 'Take **the https://example.co')]));
    expect([ui.text(), ui.all('a')]).to.eql(['Take the', []]);
    await ui.write(jsonLines([write('/t', 'Take **the** https://example.com')]));
    await ui.end();
    expect(texts(ui, 'a')).to.eql(['https://example.com']);
  });

  for (const [before, after] of [
    ['Keep this line', 'Keep this line too'],
    ['Keep **that**\n\nand', 'Keep **that**\n\nand more'],
    ['Keep this', 'Keep this **and that**\n\nmore'],
    ['- Keep this\n', '- Keep this\n\n- and that'],
  ]) {
    it(`keeps the selection from ${JSON.stringify(before)} to ${JSON.stringify(after)}`, async () => {
      const ui = await bound(before);
      const words = (boxOf(ui).querySelector('p, li') ?? boxOf(ui)).firstChild;
      getSelection().setBaseAndExtent(words, 1, words, 4);
      await ui.push(write('/t', after));
      expect(getSelection().toString()).to.equal('eep');
    });
  }

  it('catches up by itself with a long block', async () => {
    const ui = await bound('');
    ui.view.write(jsonLines([write('/t', '@@')]).split('@@')[0]);
    for (let count = 0; count < 40; count++) {
      ui.view.write(`**${count}** ${'word '.repeat(40)}`);
      await frame();
    }
    while (ui.all('strong').length < 40) await frame();
    expect(texts(ui, 'strong').at(-1)).to.equal('39');
  });

  it('links a reference that is defined blocks later', async () => {
    const ui = await bound('See [a][1].\n\nA second paragraph');
    await ui.push(write('/t', 'See [a][1].\n\nA second paragraph.\n\nA third one, too'));
    await ui.push(write('/t', `${ui.data('/t')}\n\n[1]: https://example.com`));
    expect(texts(ui, 'a')).to.eql(['a']);
  });
});

describe('data in a Text', () => {
  for (const value of [
    '555****0142 / 555****0177',
    'k***m@e***.org',
    '***-**-1234',
    '2*3*4 cm',
    '- 5 °C',
    '> 50 km',
    '+ $12.50',
    String.raw`C:\Program Files\_old\*.txt`,
    String.raw`\\server\share\.config`,
    'src/**/*.ts and lib/**/*.js',
    '/app/__tests__/a.js and __init__.py',
    'From $5 to $10',
    '$$ · Italian · $$',
    '$$-$$$',
  ]) {
    it(`shows ${value} as it is`, async () => {
      const ui = await bound(value);
      expect([ui.text(), ui.all('em, strong, li, blockquote, math')]).to.eql([value, []]);
    });
  }

  it('may stand inside marks, code and addresses', async () => {
    const ui = await bound('**555****0142** `2*3` **A**pple [a](https://example.com/_a_/2*3)');
    expect([texts(ui, 'strong, code'), ui.find('a').href]).to.eql([
      ['555****0142', '2*3', 'A'],
      'https://example.com/_a_/2*3',
    ]);
  });

  it('leaves a list of figures and a quotation of words what they are', async () => {
    expect(texts(await bound('- 5 eggs\n- 2 limes'), 'li')).to.eql(['5 eggs', '2 limes']);
    expect((await bound('> Ahoy')).all('blockquote')).to.have.length(1);
  });
});

describe('text in any language', () => {
  it('has emphasis beside CJK punctuation', async () => {
    const ui = await bound('**提醒：**明天停航\n\n**「予約」**を確認\n\n**10%**가 올랐다');
    expect(texts(ui, 'strong')).to.eql(['提醒：', '「予約」', '10%']);
  });

  it('ends an address where the sentence goes on', async () => {
    const ui = await bound(
      '见https://a.example/x，或https://b.example에서 https://c.example/wiki/東京。',
    );
    expect(texts(ui, 'a')).to.eql([
      'https://a.example/x',
      'https://b.example',
      'https://c.example/wiki/東京',
    ]);
  });

  it('never stacks a word in a Row', async () => {
    const ui = await mount(
      surface(
        [
          component('root', 'Row', {children: {componentId: 'card', path: '/s'}}),
          component('card', 'Card', {child: 't'}),
          text('t', {path: 'v'}),
        ],
        {s: ['45mm', '东北风', '18km', '미세먼지', '72%'].map((v) => ({v}))},
      ),
    );
    for (let width = 200; width <= 430; width += 10) {
      ui.view.style.width = `${width}px`;
      for (const box of ui.all('[part=text]')) expect(box.offsetHeight).to.be.below(35);
    }
  });

  it('runs each block in the direction of its own text, on either kind of page', async () => {
    const ui = await mount(
      surface([
        column('root', ['plain', 'marked', 'latin']),
        text('plain', 'הסירה ABC מוכנה!'),
        text('marked', 'Ready!\n\n- جاهزة!\n\n12'),
        text('latin', 'Ready!'),
      ]),
    );
    const startsRight = (node) =>
      rectOf(node, 0, 1).x > rectOf(node, node.length - 1, node.length).x;
    const nodes = [boxOf(ui, 'plain'), ui.find('p'), ui.find('li'), boxOf(ui, 'latin')];
    for (const dir of ['ltr', 'rtl']) {
      ui.view.dir = dir;
      expect(nodes.map(({firstChild}) => startsRight(firstChild))).to.eql([
        true,
        false,
        true,
        false,
      ]);
      expect(getComputedStyle(ui.all('p').at(-1)).direction).to.equal(dir);
    }
  });
});

describe('tables, formulas and code', () => {
  it('break a line at <br> in a cell, and nowhere else', async () => {
    const ui = await bound('| A | B |\n|---|---|\n| Pier<br>Bay | `<br>` |\n\nx<br>y');
    expect([ui.all('br').length, ui.text()]).to.eql([1, 'A B Pier Bay <br> x<br>y']);
  });

  it('typeset TeX, and keep the source of what has a fault', async () => {
    const ui = await bound('\\(a^2\\) and $$b_1$$\n\n\\[\\frac{1}{2}\\]\n\n\\(\\nonesuch{x}\\)');
    expect(
      ui.all('math').map((it) => [it.firstChild.localName, it.getAttribute('display')]),
    ).to.eql([
      ['msup', null],
      ['msub', null],
      ['mfrac', 'block'],
    ]);
    expect(ui.text()).to.contain('\\(\\nonesuch{x}\\)');
  });

  it('let no link, image or markup in through a formula or a fence', async () => {
    const ui = await bound(
      '\\(\\href{https://example.com}{a}\\) \\(\\includegraphics{/a.png}\\) \\(\\text{<img src=x>}\\)\n\n```"><img/src=x>\n<img src=x>\n```',
    );
    expect(ui.all('img, [href], [src]')).to.eql([]);
  });

  it('highlight a fence, whose button copies what it holds by then', async () => {
    const ui = await bound('```js\nconst a');
    await ui.push(write('/t', '```js\nconst a = 2*3*4;\n```'));
    const copied = [];
    navigator.clipboard.writeText = async (value) => copied.push(value);
    await ui.click(ui.part('root', 'copy'));
    expect([texts(ui, '[data-token=keyword]'), copied, texts(ui, 'button')]).to.eql([
      ['const'],
      ['const a = 2*3*4;'],
      ['Copied'],
    ]);
  });
});
