/** Calls back when the next frame has been laid out, before it is painted. */
function afterLayout(callback) {
  const observer = new ResizeObserver(() => {
    observer.disconnect();
    callback();
  });
  observer.observe(document.getElementById('sentinel'));
}

export const nextFrame = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

function* textsIn(parent) {
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === Node.TEXT_NODE && node.data.trim()) yield node;
    if (node.shadowRoot) yield* textsIn(node.shadowRoot);
    if (node.firstChild && !/^(style|script)$/.test(node.localName)) yield* textsIn(node);
  }
}

const seen = new WeakMap();

/** Asking where a text is lays it out, even inside a box that the browser would skip. */
function topOf(text) {
  const range = new Range();
  range.selectNodeContents(text);
  return range.getBoundingClientRect().top;
}

/** Waits for no frame. It lays out the page, and of the new texts those in view and the last. */
async function timeToText(driver, step, check) {
  await nextFrame();
  const start = performance.now();
  step();
  await driver.settled();
  // The peers render in microtasks, which have all run by then.
  await scheduler.postTask(() => {}, {priority: 'user-blocking'});
  const script = performance.now() - start;
  const texts = [...textsIn(document.body)].filter((text) => seen.get(text) !== text.data);
  for (const text of texts) seen.set(text, text.data);
  const layoutStart = performance.now();
  document.body.getBoundingClientRect();
  for (const text of texts) if (topOf(text) > innerHeight) break;
  if (texts.length) topOf(texts.at(-1));
  const total = script + performance.now() - layoutStart;
  check?.();
  return {total, script};
}

/**
 * Times a step until the renderer has settled and the result is laid out. The step starts inside
 * a frame, so that no wait for the display is counted unless the renderer spreads its work.
 *
 * @param check Runs when the clock has stopped, and throws if the content is not there yet.
 */
export function time(driver, step, check) {
  if (driver.stopsAtText) return timeToText(driver, step, check);
  return new Promise((resolve, reject) => {
    const result = {};
    let start;
    let isSettled = false;
    const finish = () => {
      result.end = performance.now();
      result.total = result.end - start;
      try {
        check?.();
        resolve(result);
      } catch (error) {
        reject(error);
      }
    };
    requestAnimationFrame(() => {
      start = performance.now();
      step();
      result.call = performance.now() - start;
      const settled = Promise.resolve(driver.settled()).then(() => (isSettled = true));
      afterLayout(() => {
        result.firstScreen = performance.now() - start;
        if (isSettled) finish();
        else settled.then(() => afterLayout(finish));
      });
    });
    requestAnimationFrame(() => (result.script = performance.now() - start));
  });
}
