/** An error in how the command was called, which ends it with code 2. */
export class Misuse extends Error {}

export const USAGE = `Usage: a2ui COMMAND [OPTIONS]

  chat               Serve a chat with an OpenAI-compatible model on this machine
  validate FILE...   Find what is wrong with an agent's output
  inspect FILE       Print the resolved tree and the data
  preview FILE       Serve it on this machine, and reload it when it changes
  render FILE -o OUT Write it as a .png, or as one self-contained .html
  convert FILE --to  Print it as express or as json
  prompt             Print a system prompt for a catalog
  catalog            Print a catalog as JSON Schema

FILE holds any version or dialect: JSON, JSON Lines, Express, or prose with messages in it.
With "-" or no FILE, standard input is read.

  --json             Print JSON (all commands)
  --base-url URL     The model's API, such as http://localhost:11434/v1 (chat)
  --model NAME       The model's name. Its key is read from OPENAI_API_KEY (chat)
  --inspector        Start with the inspector open (chat)
  --strict           Follow the official schemas to the letter (validate)
  --catalog NAME     basic, extended, a .json catalog, or a module that exports one
                     (validate, inspect, convert, chat, prompt, catalog; may be repeated for the first three)
  --policy FILE      A policy, as JSON (all but convert and catalog)
  --protocol VERSION 1.0 (the default) or v0.9 (chat, prompt, catalog; for Express in validate, inspect, convert)
  --syntax NAME      json (the default) or express (chat, prompt)
  --environment FILE What the page supplies, as JSON: {"upload": true, "artifacts": true, "renderers": {"KEY": true}}
                     (prompt, which by default offers none of these; catalog, which by default has all)
  --date DAY         YYYY-MM-DD or today, for the model to know (chat, prompt)
  --locale TAG       The user's, such as en-GB (chat, prompt)
  --keep-ids         One statement for each component, with no nesting (convert)
  --port NUMBER      By default, any that is free (chat, preview)
  -o, --output FILE  (render)
  --width PIXELS     640 by default (render)
  --dark             In the dark scheme (render)
  -h, --help
  -v, --version

Exit codes: 0 valid, 1 invalid, 2 misuse. Warnings leave the input valid.
`;
