import assert from 'node:assert/strict';
import {until} from './stage.js';

/**
 * The conversation that every back end must hold. The traits name what one cannot do: stream its
 * reply or the data in it, stop its model, or pass on its model's error.
 */
export async function holdConversation(context, stage, model, traits = {}) {
  const {page, send, shows, click, atRest, notice, news, cut} = stage;
  const {
    streams = true,
    streamsData = streams,
    stopsModel = true,
    failure = /Quota used up/,
    greeting = 'Hello.',
  } = traits;
  const intentsSince = (count) => model.calls.slice(count).map(({intent}) => intent);

  async function goesOn() {
    assert.equal(await send('DO_chat'), true, JSON.stringify(await page.evaluate('errors')));
    assert.deepEqual(await news(), {prose: 'Still here.', errors: []});
    // What a reply has shown stays when it breaks off, here the start of "stall done".
    await shows(streamsData ? 'sta' : 'quick done');
    if (streamsData) await shows('This reply is unfinished.');
    assert.equal(await page.getByLabel('Name').inputValue(), 'Ada');
  }

  await context.test('a prompt streams UI', async () => {
    const sent = send('DO_form');
    await until(() => model.isHeld);
    if (streams) await shows('A table');
    model.release();
    assert.deepEqual([await sent, await news()], [true, {prose: greeting, errors: []}]);
    await shows('Ready');
  });

  await context.test('an action gets its update', async () => {
    await page.getByLabel('Name').fill('Ada');
    await click('Go');
    await shows('Thanks, Ada');
    await atRest();
    assert.deepEqual(await news(), {prose: '', errors: []});
    if (model.style === 'text')
      assert.match(model.calls.at(-1).input, traits.dataModel ?? /a2uiClientDataModel/);
  });

  await context.test('two quick clicks both arrive, once, and the later one wins', async () => {
    const count = model.calls.length;
    await click('Slow');
    await click('Quick');
    await until(() => model.isHeld);
    // Where turns overlap, the second overtakes the first meanwhile.
    if (traits.overlaps) await shows('quick done');
    model.release();
    await until(() => model.calls.length === count + 2);
    await atRest();
    await shows('quick done');
    assert.deepEqual(
      [intentsSince(count), await news()],
      [['slow', 'quick'], {prose: '', errors: []}],
    );
  });

  await context.test('Stop stops the agent quietly, and another prompt is answered', async () => {
    const sent = send('DO_stall');
    await until(() => model.isHeld);
    await (streamsData ? shows('sta') : page.waitForTimeout(100));
    await page.evaluate('view.abort()');
    assert.equal(await sent, false);
    if (stopsModel) await until(() => model.timesAborted === 1);
    await goesOn();
    model.release();
  });

  await context.test('a cut in mid-message is shown, and another prompt is answered', async () => {
    const sent = send('DO_stall');
    await until(() => model.isHeld);
    await page.waitForTimeout(100);
    cut();
    assert.equal(await sent, false);
    assert.match((await news()).errors.join('\n'), /^TRANSPORT_FAILED: [^\n]*$/);
    assert.notEqual(await notice(), '');
    await goesOn();
    model.release();
  });

  await context.test("the model's error is shown in its own words", async () => {
    assert.equal(await send('DO_fail'), false);
    assert.match(await notice(), failure);
    assert.equal((await news()).errors.length, 1);
    await goesOn();
  });
}
