import {expect} from 'chai';
import {mount} from '../support/dom.js';
import {column, component, define, field, remove, surface, write} from '../support/messages.js';

describe('check', () => {
  const form = () =>
    mount(surface([column('root', ['name']), field('name', '/user/name')], {user: {name: 'Ada'}}));

  it('makes no element render', async () => {
    const ui = await form();
    const element = ui.byId('name');
    const {changes} = ui.view.client.check([write('/user/name', 'Bo'), remove()]);
    expect(changes).to.eql([{kind: 'removed', surfaceId: 's'}]);
    expect([ui.byId('root').isUpdatePending, element.isUpdatePending]).to.eql([false, false]);
    await ui.view.whenSettled();
    expect([ui.byId('name'), ui.find('input').value, ui.data('/user/name')]).to.eql([
      element,
      'Ada',
      'Ada',
    ]);
  });

  it('judges by the surfaces as they are once its download has ended', async () => {
    const ui = await form();
    const result = ui.view.client.check([
      write('/user/age', 36),
      define([component('table', 'Table', {rows: []})]),
    ]);
    expect(result).to.be.a('promise');
    ui.view.client.setData('s', '/user/name', 'Bo');
    expect((await result).changes).to.eql([
      {kind: 'added', surfaceId: 's', componentId: 'table'},
      {kind: 'added', surfaceId: 's', path: '/user/age'},
    ]);
  });
});
