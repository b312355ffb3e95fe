import {expect} from 'chai';
import {focused, frame, mount, until} from '../support/dom.js';
import {
  button,
  column,
  component,
  define,
  field,
  oldSurface,
  surface,
  text,
  write,
} from '../support/messages.js';

describe('Tabs', () => {
  const tabs = (...ids) =>
    component('root', 'Tabs', {tabs: ids.map((child) => ({title: child.toUpperCase(), child}))});
  const show = () =>
    mount(
      surface([
        tabs('a', 'b', 'c'),
        text('a', 'one'),
        text('b', 'two'),
        component('c', 'TextField', {label: 'three'}),
      ]),
    );

  it('moves with the arrows, Home and End, and is one tab stop', async () => {
    const ui = await show();
    await ui.click(ui.find('[role=tab]'));
    for (const [key, shown] of [
      ['ArrowRight', 'two'],
      ['Home', 'one'],
      ['ArrowLeft', 'three'],
      ['ArrowRight', 'one'],
      ['End', 'three'],
    ]) {
      await ui.press(key);
      expect([ui.text(), focused().ariaSelected]).to.eql([`A B C ${shown}`, 'true']);
    }
    await ui.press('Home', 'Tab');
    expect(focused().role).to.equal('tabpanel');
  });

  it('mirrors the arrows right-to-left', async () => {
    const ui = await show();
    await ui.set({dir: 'rtl'});
    await ui.click(ui.find('[role=tab]'));
    await ui.press('ArrowLeft');
    expect(ui.text()).to.equal('A B C two');
  });

  it('keeps its choice and typed text, and falls back to the first tab', async () => {
    const ui = await show();
    const [first, , third] = ui.all('[role=tab]');
    await ui.click(third);
    await ui.click(ui.find('input'));
    await ui.type('kept');
    await ui.click(first);
    await ui.click(third);
    await ui.push(define([tabs('b', 'a', 'c')]));
    expect(ui.find('input').value).to.equal('kept');
    await ui.push(define([tabs('b')]));
    expect(ui.text()).to.equal('B two');
  });
});

describe('Modal', () => {
  const modal = component('root', 'Modal', {trigger: 'open', content: 'f'});

  it('opens, traps focus, survives updates, closes on Escape and returns focus', async () => {
    const ui = await mount(surface([modal, ...button('open', 'Open it'), field('f', '/v')]));
    expect(ui.text()).to.equal('Open it');
    const trigger = ui.find('button');
    trigger.focus();
    await ui.press('Enter');
    expect([ui.text(), ui.actions.length, ui.find('dialog').ariaLabel]).to.eql([
      'Open it f',
      1,
      'Open it',
    ]);
    const stops = [];
    for (const key of ['Tab', 'Tab', 'Shift+Tab', 'Shift+Tab']) {
      await ui.press(key);
      stops.push(focused().part.value);
    }
    expect(stops).to.eql(['input', 'close', 'input', 'close']);
    await ui.push(define([modal]));
    expect(ui.find('dialog').matches(':modal')).to.equal(true);
    await ui.press('Escape');
    expect([ui.text(), focused() === trigger]).to.eql(['Open it', true]);
  });

  it('makes a plain trigger a button, and closes by its button or the backdrop', async () => {
    const words = (literalString) => ({Text: {text: {literalString}}});
    const ui = await mount(
      oldSurface({
        root: {Modal: {entryPointChild: 'a', contentChild: 'b'}},
        a: words('More'),
        b: words('Inside'),
      }),
      {strings: {close: 'Zu'}},
    );
    ui.find('[role=button]').focus();
    await ui.press('Space');
    expect([ui.text(), focused().ariaLabel]).to.eql(['More Inside', 'Zu']);
    await ui.click(focused());
    expect(ui.text()).to.equal('More');
    await ui.click(ui.byId('a'));
    expect(ui.text()).to.equal('More Inside');
    await ui.click(ui.byId('a'));
    expect(ui.text()).to.equal('More');
  });

  it('stays shut behind a disabled button', async () => {
    const ui = await mount(
      surface([modal, ...button('open', 'Open', {checks: [{condition: false}]}), field('f', '/v')]),
    );
    await ui.click(ui.byId('open-label'));
    expect(ui.find('dialog').open).to.equal(false);
  });
});

const frames = async (count = 4) => {
  while (count--) await frame();
};

describe('a long List', () => {
  const rows = (length) =>
    Array.from({length}, (_, n) => ({n: `Row ${n}${n % 3 ? '' : '\nwith a second line'}`}));
  const show = (row, props) =>
    mount(
      surface(
        [component('root', 'List', {children: {componentId: 'row', path: '/rows'}, ...props}), row],
        {rows: rows(20_000)},
      ),
    );

  async function scroll(ui, to) {
    ui.part('root', 'scroller').scrollTo(to);
    await frames();
    const view = ui.part('root', 'scroller').getBoundingClientRect();
    return ui.all('[role=listitem]').filter((item) => {
      const box = item.getBoundingClientRect();
      return (
        box.bottom > view.top &&
        box.top < view.bottom &&
        box.right > view.left &&
        box.left < view.right
      );
    });
  }

  it('renders a window that reaches the middle, the end and the start', async () => {
    const ui = await show(text('row', {path: 'n'}));
    const {scrollHeight} = ui.part('root', 'scroller');
    const middle = await scroll(ui, {top: scrollHeight / 2});
    expect(Number(middle[0].ariaPosInSet)).to.be.closeTo(10_000, 100);
    expect(middle[0].ariaSetSize).to.equal('20000');
    expect(ui.all('[role=listitem]').length).to.be.below(100);
    expect((await scroll(ui, {top: 1e8})).at(-1).ariaPosInSet).to.equal('20000');
    expect((await scroll(ui, {top: 0}))[0].ariaPosInSet).to.equal('1');
    await ui.push(write('/rows', rows(3)));
    expect(ui.box('root').height).to.be.below(200);
  });

  it('moves items of uneven height exactly as far as it is scrolled', async () => {
    const ui = await show(text('row', {path: 'n'}));
    const scroller = ui.part('root', 'scroller');
    let visible = await scroll(ui, {top: 50_000});
    for (const step of [...Array(8).fill(120), ...Array(12).fill(-120)]) {
      const item = visible[visible.length >> 1];
      const {top} = item.getBoundingClientRect();
      visible = await scroll(ui, {top: scroller.scrollTop + step});
      expect(item.getBoundingClientRect().top).to.be.closeTo(top - step, 1.5);
    }
  });

  it('runs sideways too', async () => {
    const ui = await show(text('row', {path: 'n'}), {direction: 'horizontal'});
    expect((await scroll(ui, {left: 1e8})).at(-1).ariaPosInSet).to.equal('20000');
  });

  it('keeps focus and typed text out of view', async () => {
    const ui = await show(component('row', 'TextField', {label: {path: 'n'}}));
    await ui.click(ui.all('input')[0]);
    await ui.type('first');
    const second = ui.all('input')[1];
    await ui.click(second);
    await scroll(ui, {top: 90_000});
    expect(focused() === second).to.equal(true);
    await scroll(ui, {top: 0});
    expect([focused() === second, ui.find('input').value]).to.eql([true, 'first']);
  });
});

describe('a long Column', () => {
  it('fills in over several tasks, holds every row, and styles those that come into view', async () => {
    const ui = await mount();
    const components = [
      column('root', {componentId: 'row', path: '/rows'}),
      component('row', 'Card', {child: 't'}),
      text('t', {path: ''}),
    ];
    ui.view.push(surface(components, {rows: Array.from({length: 3000}, (_, n) => `Row ${n}`)}));
    for (let tick = 0; tick < 5; tick++) await null;
    expect(ui.byId('root').children.length).to.be.within(100, 2999);
    await ui.view.whenSettled();
    expect([...ui.byId('root').children].every((row) => row.firstChild)).to.equal(true);
    const last = ui.byId('root').lastChild;
    expect([ui.byId('root').children.length, last.firstChild.shadowRoot.textContent]).to.eql([
      3000,
      'Row 2999',
    ]);
    // The rows above it take their real height on the way, so one jump can fall short.
    await until(() => {
      last.scrollIntoView();
      return getComputedStyle(last.shadowRoot.firstChild).borderTopWidth === '1px';
    });
    expect(last.getBoundingClientRect().top).to.be.within(0, innerHeight);
    expect(getComputedStyle(last).opacity).to.equal('1');
  });
});
