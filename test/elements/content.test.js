import {expect} from 'chai';
import {mount} from '../support/dom.js';
import {
  button,
  call,
  column,
  component,
  define,
  oldSurface,
  surface,
  text,
  write,
} from '../support/messages.js';

const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
const only = (type, props, version) =>
  mount(surface([component('root', type, props)], {}, version));
const tagsIn = (ui) =>
  ui.all('[part=text] :not(.a2ui-stretch)').map((element) => element.localName);

describe('Text', () => {
  it('renders markdown with no set-up', async () => {
    const ui = await only('Text', {
      text: '# Title\n\n**b** *i* `c`\n\n- one\n\n1. two\n\n> q\n\n| h |\n| - |\n| d |',
    });
    expect(tagsIn(ui)).to.include.members([
      'h1',
      'strong',
      'em',
      'code',
      'ul',
      'ol',
      'blockquote',
      'table',
    ]);
    expect(ui.text()).to.equal('Title b i c one two q h d');
  });

  it('makes one heading of a variant, of marks, or of both', async () => {
    for (const [props, tag] of [
      [{text: 'T', variant: 'h2'}, 'h2'],
      [{text: '### T'}, 'h3'],
      [{text: '# *T*', variant: 'h4'}, 'h4'],
    ]) {
      const ui = await only('Text', props);
      expect([ui.all('h1, h2, h3, h4').map((it) => it.localName), ui.text()]).to.eql([[tag], 'T']);
    }
  });

  it('keeps symbols and look-alikes as they are', async () => {
    for (const label of [
      '+',
      '-',
      '>',
      '*',
      '#',
      '1.',
      '***',
      'a_b_c',
      '~5 to ~9',
      '2 * 3 * 4',
      '#1 < #2',
    ]) {
      expect((await only('Text', {text: label})).text()).to.equal(label);
    }
    const ui = await mount(surface(button('root', '+ Add')));
    expect([ui.text(), tagsIn(ui)]).to.eql(['+ Add', []]);
  });

  it('shows markdown that would stall the parser as plain text', async () => {
    for (const source of [
      `${'- '.repeat(9000)}a`,
      `${'a|'.repeat(2000)}\n${'-|'.repeat(2000)}\n${'a\n'.repeat(9000)}`,
    ]) {
      const ui = await only('Text', {text: source});
      expect([tagsIn(ui), ui.errors.map((error) => error.code)]).to.eql([[], ['RENDER_ERROR']]);
    }
  });

  it('keeps HTML as text, loads no image, and vets links', async () => {
    const html = '<img src=x onerror=alert(1)><script>alert(1)</script>';
    const ui = await only('Text', {
      text: `${html}\n\n![alt](/x.png) [bad](javascript:alert(1)) [far](//host) [ok](https://example.com)`,
    });
    expect(tagsIn(ui)).to.eql(['p', 'p', 'a']);
    expect(ui.text()).to.equal(`${html} alt bad far ok`);
    expect(ui.find('a')).to.include({
      href: 'https://example.com/',
      target: '_blank',
      rel: 'noopener noreferrer',
    });
  });
});

describe('Image', () => {
  it('has a size for each variant, its fit and its description', async () => {
    for (const [variant, size] of Object.entries({
      icon: [24, 24],
      avatar: [40, 40],
      smallFeature: [100, 100],
      mediumFeature: [300],
    })) {
      const {width, height} = (await only('Image', {url: PIXEL, variant}))
        .part('root', 'image')
        .getBoundingClientRect();
      expect([width, height].slice(0, size.length), variant).to.eql(size);
    }
    const header = await only('Image', {url: PIXEL, variant: 'header'});
    expect(header.box('root')).to.include({width: header.view.offsetWidth, height: 200});
    const old = await mount(
      oldSurface({
        root: {
          Image: {url: {literalString: PIXEL}, altText: {literalString: 'Dot'}, fit: 'scale-down'},
        },
      }),
    );
    expect([getComputedStyle(old.find('img')).objectFit, old.find('img').alt, old.errors]).to.eql([
      'scale-down',
      'Dot',
      [],
    ]);
  });

  it('loads no URL that is unsafe or lacks a part', async () => {
    const components = [
      column('root', ['a', 'b']),
      component('a', 'Image', {url: {path: '/url'}}),
      component('b', 'Image', {url: call('formatString', {value: '/photos/${/id}.png'})}),
    ];
    const ui = await mount(surface(components, {url: 'javascript:alert(1)'}));
    expect([ui.all('img'), ui.errors.map((error) => error.code)]).to.eql([[], ['UNSAFE_URL']]);
  });
});

describe('Icon', () => {
  const pathOf = async (name) => (await only('Icon', {name})).find('path').getAttribute('d');

  it('takes snake_case, Material names and path data, and shows no name as text', async () => {
    expect(await pathOf('skip_next')).to.equal(await pathOf('skipNext'));
    expect(await pathOf('play_arrow')).to.equal(await pathOf('play'));
    expect(await pathOf('trending_up')).not.to.equal(await pathOf('nonsense'));
    expect(await pathOf({svgPath: 'M0 0h9v9z'})).to.equal('M0 0h9v9z');
    expect(document.body.innerText.trim()).to.equal('');
  });

  it('names the button that it is alone in', async () => {
    const ui = await mount(
      surface([button('root', '', {child: 'i'})[0], component('i', 'Icon', {name: 'skipNext'})]),
    );
    expect(ui.find('svg').getAttribute('aria-label')).to.equal('skip next');
  });
});

describe('Video and AudioPlayer', () => {
  it('are native players that do not start by themselves', async () => {
    const video = (await only('Video', {url: 'data:video/mp4,', posterUrl: PIXEL}, '1.0')).find(
      'video',
    );
    expect(video).to.include({
      controls: true,
      autoplay: false,
      poster: PIXEL,
      src: 'data:video/mp4,',
    });
    const audio = await only('AudioPlayer', {url: 'data:audio/wav,', description: 'Episode 1'});
    expect([audio.find('audio').controls, audio.text()]).to.eql([true, 'Episode 1']);
  });
});

describe('Row, Column, List, Card and Divider', () => {
  const pair = (type, props, weights = []) =>
    mount(
      surface([
        component('root', type, {children: ['a', 'b'], ...props}),
        text('a', 'a', {weight: weights[0]}),
        text('b', 'b', {variant: 'h1', weight: weights[1]}),
      ]),
    );

  it('justify, align and weigh their children', async () => {
    const between = await pair('Row', {justify: 'spaceBetween', align: 'end'});
    expect(between.box('b').right).to.be.closeTo(between.box('root').right, 1);
    expect(between.box('a').bottom).to.be.closeTo(between.box('b').bottom, 1);
    const stretch = await pair('Row', {justify: 'stretch'});
    expect(stretch.box('a').width).to.be.above(stretch.box('root').width / 3);
    const weighted = await pair('Row', {}, [1, 3]);
    expect(weighted.box('b').width / weighted.box('a').width).to.be.closeTo(3, 0.05);
    const ended = await pair('Column', {align: 'end'});
    expect(ended.box('a').left).to.be.above(ended.box('root').width / 2);
  });

  it('run a List in its direction, with list semantics', async () => {
    const ui = await pair('List', {direction: 'horizontal'});
    expect(ui.box('b').left).to.be.above(ui.box('a').right);
    expect([ui.all('[role=list]').length, ui.all('[role=listitem]').length]).to.eql([1, 2]);
  });

  it('pad a Card and stretch a vertical Divider', async () => {
    const components = [
      component('root', 'Card', {child: 'r'}),
      component('r', 'Row', {children: ['t', 'd'], align: 'center'}),
      text('t', 'a', {variant: 'h1'}),
      component('d', 'Divider', {axis: 'vertical'}),
    ];
    const ui = await mount(surface(components));
    expect(ui.box('r').left - ui.box('root').left).to.be.above(10);
    expect(ui.find('hr').getBoundingClientRect()).to.include({
      height: ui.box('r').height,
      width: 1,
    });
  });

  it('apply the accessibility fields, and follow their bindings', async () => {
    const accessibility = {
      label: {'@path': '/name'},
      description: 'More',
      live: 'polite',
      hidden: {'@path': '/off'},
    };
    const ui = await mount(surface([column('root', [], {accessibility})], {name: 'Cart'}, '1.0'));
    expect(ui.byId('root')).to.include({
      role: 'group',
      ariaLabel: 'Cart',
      ariaDescription: 'More',
      ariaLive: 'polite',
      ariaHidden: null,
    });
    await ui.push(write('/off', true));
    expect(ui.byId('root').ariaHidden).to.equal('true');
    await ui.push(define([column('root', [])]));
    expect(ui.byId('root')).to.include({role: null, ariaLabel: null, ariaHidden: null});
  });
});
