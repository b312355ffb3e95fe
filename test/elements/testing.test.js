import {expect} from 'chai';
import {driveView, mockAgent} from '../../dist/lib/testing.js';
import {mount} from '../support/dom.js';
import {runScenario} from '../support/driver-scenario.js';

it('driveView and a mock agent walk through a form', async () => {
  const {view} = await mount();
  await runScenario(driveView(view), mockAgent, (actual, expected) =>
    expect(actual).to.eql(expected),
  );
});
