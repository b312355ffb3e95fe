import {makeError, type A2uiError} from '../../common/errors.js';
import {structureOf} from '../../devtools/validate/structure.js';
import type {Definition} from '../../model/definition.js';
import {idleUpdates} from './idle-updates.js';
import {idsOnScreen} from './reach.js';
import type {Screen} from './screen.js';

/** An error that was reported once, with the state in which it arose. */
interface Reported {
  error: A2uiError;
  definition: Definition | undefined;
  revision: number;
}

const isError = ({severity}: A2uiError) => severity === 'error';

/** What is wrong with a reply, after its first text and after each repair. */
export class Findings {
  errors: A2uiError[] = [];
  warnings: A2uiError[] = [];
  #reported: Reported[] = [];
  readonly #screen: Screen;

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  /** Call it when a text has ended. */
  update(): void {
    const screen = this.#screen;
    const ofText = screen.takeErrors();
    // While a surface streams, a value that does not fit may yet be replaced, and is not reported.
    for (const {status} of screen.changed) status.set('open');
    const ofSurfaces = screen.changed.flatMap((surface) => [
      ...idleUpdates(surface, (definition) => screen.isNew(definition)),
      ...structureOf(surface).map(({code, message, ...details}): A2uiError => {
        const isToolsOwn =
          code === 'ORPHAN_COMPONENT' || code === 'ABSENT_DATA' || code === 'SCHEMA_VIOLATION';
        return isToolsOwn
          ? makeError('VALIDATION_FAILED', message, details)
          : {code, message, ...details};
      }),
    ]);
    const {revision} = screen;
    this.#reported = [
      ...this.#reported.filter((each) => this.#stands(each, revision)),
      ...ofText.map((error) => ({error, revision, definition: this.#definitionOf(error)})),
      // These came from working out the values, and other data may mend them as well.
      ...screen.takeErrors().map((error) => ({error, revision, definition: undefined})),
    ];
    const all = [...this.#reported.map(({error}) => error), ...ofSurfaces];
    this.errors = all.filter(isError);
    this.warnings = all.filter((each) => !isError(each));
  }

  #definitionOf({surfaceId = '', componentId = ''}: A2uiError): Definition | undefined {
    return this.#screen.surface(surfaceId)?.definitionOf(componentId);
  }

  /** An error with no component, such as one of syntax, is taken as mended by a repair that changes anything. */
  #stands({error, definition, revision: then}: Reported, revision: number): boolean {
    if (revision === then) return true;
    if (!definition || definition !== this.#definitionOf(error)) return false;
    return idsOnScreen(this.#screen.surface(error.surfaceId!)!).has(definition.id);
  }
}
