import '../../dist/a2ui.js';

export const version = '1.0';

export function mount(container) {
  const view = container.appendChild(document.createElement('a2ui-view'));
  return {
    push: (messages) => view.push(messages),
    settled: () => view.whenSettled(),
    beginTurn: () => view.write(''),
  };
}
