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

/**
 * Times a step until the renderer has settled and the result is laid out. The step starts inside
 * a frame, so that no wait for the display is counted unless the renderer spreads its work.
 *
 * @param check Runs when the clock has stopped, and throws if the content is not there yet.
 */
export function time(driver, step, check) {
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
