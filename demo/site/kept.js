// What a visitor has entered stays through a reload and through Back, for as long as the tab is open.

const keyOf = (name) => `a2ui-demo:${location.pathname}:${name}`;

export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(keyOf(name))) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep(name, value) {
  try {
    sessionStorage.setItem(keyOf(name), JSON.stringify(value));
  } catch {
    // Storage is off or full, and the page works without it.
  }
}

/** Gives a control its last value, and calls `apply` with it now and on each change. */
export function keepControl(control, apply = () => {}) {
  const property = control.type === 'checkbox' ? 'checked' : 'value';
  // The browser would put a value back too, but later and with no event.
  control.autocomplete = 'off';
  control[property] = recall(control.id) ?? control[property];
  control.addEventListener('input', () => {
    keep(control.id, control[property]);
    apply(control[property]);
  });
  apply(control[property]);
}
