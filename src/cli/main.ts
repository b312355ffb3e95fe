import {parseArgs} from 'node:util';
import {member} from '../common/json.js';
import {nearest} from '../common/names.js';
import {makeError, quote} from '../common/errors.js';
import {COMMANDS, type Flags} from './commands.js';
import {readBuilt, reasonFor} from './files.js';
import {printable} from '../common/printable.js';
import {Misuse, USAGE} from './usage.js';

const [text, flag] = [{type: 'string'}, {type: 'boolean'}] as const;
const OPTIONS = {
  help: {...flag, short: 'h'},
  version: {...flag, short: 'v'},
  json: flag,
  strict: flag,
  dark: flag,
  catalog: {...text, multiple: true},
  output: {...text, short: 'o'},
  policy: text,
  protocol: text,
  syntax: text,
  environment: text,
  date: text,
  locale: text,
  to: text,
  'keep-ids': flag,
  port: text,
  width: text,
  'base-url': text,
  model: text,
  inspector: flag,
} as const;

function parse() {
  try {
    return parseArgs({options: OPTIONS, allowPositionals: true});
  } catch (error) {
    throw new Misuse((error as Error).message.replace(/ To specify.*/s, ''));
  }
}

async function main(): Promise<boolean> {
  const {
    values,
    positionals: [name, ...files],
  } = parse();
  if (values.help || values.version || name === 'help') {
    process.stdout.write(
      values.version
        ? `${member(JSON.parse(await readBuilt('../package.json')), 'version')}\n`
        : USAGE,
    );
    return true;
  }
  if (name === undefined) throw new Misuse('Name a command.');
  const command = member(COMMANDS, name) as (typeof COMMANDS)[string] | undefined;
  if (!command)
    throw new Misuse(
      makeError('VALIDATION_FAILED', `There is no command ${quote(name)}.`, {
        suggestion: nearest(name, Object.keys(COMMANDS)),
      }).message,
    );
  const stray = Object.keys(values).find(
    (key) => key !== 'json' && !command.flags.includes(key as keyof Flags),
  );
  if (stray) throw new Misuse(`${name} has no option --${stray}.`);
  if (files.length > command.maxFiles)
    throw new Misuse(`${name} takes ${command.maxFiles ? 'one file' : 'no file'}.`);
  return command.run(files.length || command.isFileOptional ? files : ['-'], values);
}

export async function run(): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => {});

  try {
    process.exitCode = (await main()) ? 0 : 1;
  } catch (error) {
    process.stderr.write(
      printable(
        `a2ui: ${reasonFor(error)}\n${error instanceof Misuse ? 'Run "a2ui --help" for the usage.\n' : ''}`,
      ),
    );
    process.exitCode = 2;
  }
}
