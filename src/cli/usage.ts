/** An error in how the command was called, which ends it with code 2. */
export class Misuse extends Error {}

export const USAGE = `Usage: a2ui COMMAND [OPTIONS]

  validate FILE...   Find what is wrong with an agent's output
  inspect FILE       Print the resolved tree and the data
  preview FILE       Serve it on this machine, and reload it when it changes
  render FILE -o OUT Write it as a .png, or as one self-contained .html
  prompt             Print a system prompt for a catalog
  catalog            Print a catalog as JSON Schema

FILE holds any version or dialect: JSON, JSON Lines, or prose with messages in it.
With "-" or no FILE, standard input is read.

  --json             Print JSON (all commands)
  --strict           Follow the official schemas to the letter (validate)
  --catalog NAME     basic, extended, a .json catalog, or a module that exports one
                     (validate, inspect, prompt, catalog; may be repeated for the first two)
  --policy FILE      A policy, as JSON (all but catalog)
  --protocol VERSION 1.0 (the default) or v0.9 (prompt, catalog)
  --port NUMBER      By default, any that is free (preview)
  -o, --output FILE  (render)
  --width PIXELS     640 by default (render)
  --dark             In the dark scheme (render)
  -h, --help
  -v, --version

Exit codes: 0 valid, 1 invalid, 2 misuse. Warnings leave the input valid.
`;
