import {expect} from 'chai';
import {fromV08Theme} from '../../dist/a2ui-theme-v0_8.js';
import {focused, mount} from '../support/dom.js';
import {
  button,
  column,
  component,
  create,
  define,
  field,
  oldSurface,
  surface,
  text,
} from '../support/messages.js';

const components = [
  component('root', 'Card', {child: 'body'}),
  column('body', ['t', 'f', 'go']),
  text('t', 'Some **bold** text'),
  field('f', '/v'),
  ...button('go', 'Go', {variant: 'primary'}),
];
const show = (properties) => mount(surface(components), properties);

/** Any CSS colour as `r,g,b`. */
function rgb(color) {
  const canvas = document.createElement('canvas').getContext('2d');
  canvas.fillStyle = color;
  canvas.fillRect(0, 0, 1, 1);
  return canvas.getImageData(0, 0, 1, 1).data.slice(0, 3).join();
}

const styleOf = (ui, selector) => getComputedStyle(ui.find(selector));
const addCss = (css) =>
  document.body.append(Object.assign(document.createElement('style'), {textContent: css}));

describe('CSS variables', () => {
  it('rebrand with one colour, on any ancestor, and keep the text on it readable', async () => {
    const ui = await show();
    for (const [element, color, text] of [
      [ui.view, '255,221,0', '0,0,0'],
      [ui.byId('body'), '0,0,128', '255,255,255'],
    ]) {
      element.style.setProperty('--a2ui-color-primary', `rgb(${color})`);
      ui.find('input').focus();
      const {backgroundColor, color: onPrimary} = styleOf(ui, 'button');
      expect([rgb(backgroundColor), rgb(onPrimary)]).to.eql([color, text]);
    }
    expect(rgb(styleOf(ui, 'input').outlineColor)).to.equal('0,0,128');
  });

  it('fall from component to role', async () => {
    const ui = await show();
    addCss('body{--a2ui-radius:3px;--a2ui-button-radius:9px}');
    expect([styleOf(ui, 'input').borderRadius, styleOf(ui, 'button').borderRadius]).to.eql([
      '3px',
      '9px',
    ]);
  });

  it("follow the page's scheme, or the attribute", async () => {
    const ui = await show();
    const ground = () => rgb(styleOf(ui, '[part=card]').backgroundColor);
    addCss('body{color-scheme:dark}');
    expect(ground()).to.equal('27,29,35');
    ui.view.setAttribute('color-scheme', 'light');
    expect(ground()).to.equal('255,255,255');
  });
});

describe("the page's CSS", () => {
  it('reaches parts and types at any depth, and its resets do no harm', async () => {
    const ui = await show();
    addCss(
      '*{margin:0;padding:0;border:0} a2ui-view ::part(input){padding:1px} a2ui-button::part(primary){padding:2px} a2ui-text{opacity:.5}',
    );
    const values = [
      styleOf(ui, 'input').padding,
      styleOf(ui, 'button').padding,
      styleOf(ui, 'a2ui-text').opacity,
    ];
    expect([...values, styleOf(ui, '[part=card]').borderTopWidth]).to.eql([
      '1px',
      '2px',
      '0.5',
      '1px',
    ]);
  });
});

describe('a class map', () => {
  const theme = {
    components: {Button: {all: {wide: true, off: false}, primary: ['loud']}},
    elements: {input: 'wide'},
    markdown: {strong: ['loud']},
    additionalStyles: {Card: {paddingTop: '7px'}},
    styles: '.wide{letter-spacing:3px} .loud{text-transform:uppercase} .off{display:none}',
  };

  it('applies and is taken back at run time, with no state lost', async () => {
    const ui = await show();
    await ui.click(ui.find('input'));
    await ui.type('kept');
    await ui.set({theme});
    expect(styleOf(ui, 'button')).to.include({
      letterSpacing: '3px',
      textTransform: 'uppercase',
      display: 'flex',
    });
    expect([styleOf(ui, 'input').letterSpacing, styleOf(ui, 'strong').textTransform]).to.eql([
      '3px',
      'uppercase',
    ]);
    expect(styleOf(ui, '[part=card]').paddingTop).to.equal('7px');
    await ui.set({theme: undefined});
    expect([styleOf(ui, 'button').letterSpacing, focused().value]).to.eql(['normal', 'kept']);
  });

  it("adopts a host's sheet, whose reset loses and whose utilities win", async () => {
    addCss('@layer base{button{border-radius:0}} @layer utilities{.p-1{padding:4px}}');
    const ui = await show({
      theme: {components: {Button: 'p-1'}, styles: document.querySelector('body > style').sheet},
    });
    expect(styleOf(ui, 'button')).to.include({padding: '4px', borderRadius: '8px'});
  });

  it('may be written for the official v0.8 renderer', async () => {
    const old = {
      components: {
        Button: {
          'layout-pt-1': true,
          'layout-p-3': true,
          'color-bgc-p30': true,
          'border-br-5': true,
        },
        Text: {all: {'typography-sz-tl': true}, body: {'color-c-n10': true}},
        TextField: {container: {'layout-dsp-flexhor': true}, label: {'typography-w-900': true}},
      },
    };
    addCss('body{--p-30:rgb(1,2,3);--p-70:rgb(7,8,9)}');
    const ui = await show({theme: fromV08Theme(old)});
    expect(styleOf(ui, 'button')).to.include({
      padding: '4px 12px 12px',
      borderRadius: '20px',
      backgroundColor: 'rgb(1, 2, 3)',
    });
    expect([styleOf(ui, '[part=text]').fontSize, rgb(styleOf(ui, '[part=text]').color)]).to.eql([
      '22px',
      '27,27,27',
    ]);
    expect([styleOf(ui, '[part=field]').display, styleOf(ui, 'label').fontWeight]).to.eql([
      'flex',
      '900',
    ]);
    await ui.set({colorScheme: 'dark'});
    expect(styleOf(ui, 'button').backgroundColor).to.equal('rgb(7, 8, 9)');
  });
});

describe("the agent's theme", () => {
  it('applies, unless the host overrides or ignores it', async () => {
    const ui = await mount([
      create({theme: {primaryColor: '#008000', agentDisplayName: 'Concierge'}}),
      define(components),
    ]);
    const primary = () => rgb(styleOf(ui, 'button').backgroundColor);
    expect([primary(), ui.text().startsWith('Concierge')]).to.eql(['0,128,0', true]);
    await ui.set({agentTheme: 'ignore'});
    expect([primary(), ui.text().startsWith('Concierge')]).to.eql(['53,86,216', false]);
    await ui.set({agentTheme: 'apply', style: '--a2ui-color-primary:blue'});
    expect(primary()).to.equal('0,0,255');
  });

  it('sets the font in v0.8', async () => {
    const ui = await mount(
      oldSurface({root: {Text: {text: {literalString: 'a'}}}}, [], {font: 'Open Sans, serif'}),
    );
    expect(styleOf(ui, '[part=text]').fontFamily).to.match(/^"Open Sans", serif/);
  });
});
