/** An error in how the command was called, which ends it with code 2. */
export class Misuse extends Error {}

export const USAGE = `Usage: a2ui COMMAND [OPTIONS]

  chat               Serve a chat with an OpenAI-compatible model on this machine
  eval [FILE]        Try such a model on 20 requests, or on one a line from FILE, and write a page of the results
  validate FILE...   Find what is wrong with an agent's output
  inspect FILE       Print the resolved tree and the data
  preview FILE       Serve it on this machine, and reload it when it changes
  render FILE -o OUT Write it as a .png, or as one self-contained .html
  convert FILE --to  Print it as express or as json
  prompt             Print a system prompt for a catalog
  catalog            Print a catalog as JSON Schema

Except for eval, FILE holds any version or dialect: JSON, JSON Lines, Express, or prose with messages in it.
With "-" or no FILE, standard input is read.

  --json             Print JSON (all commands)
  --base-url URL     The model's API, such as http://localhost:11434/v1 (chat, eval)
  --model NAME       The model's name. Its key is read from OPENAI_API_KEY (chat, eval)
  --inspector        Start with the inspector open (chat)
  --strict           Follow the official schemas to the letter (validate)
  --catalog NAME     basic, extended, a .json catalog, or a module that exports one
                     (validate, inspect, convert, chat, eval, prompt, catalog; may be repeated for the first three)
                     chat and eval use extended by default. chat runs a module's queries and mutations.
  --policy FILE      A policy, as JSON (all but convert and catalog)
  --protocol VERSION 1.0 (the default) or v0.9 (chat, eval, prompt, catalog; for Express in validate, inspect, convert)
  --syntax NAME      express (the default of chat and eval) or json (that of prompt)
  --environment FILE What the page supplies, as JSON: {"upload": true, "artifacts": true, "renderers": {"KEY": true}}
                     (prompt, which by default offers none of these; catalog, which by default has all)
  --date DAY         YYYY-MM-DD or today, for the model to know (chat and eval, where it is today by default; prompt)
  --locale TAG       The user's, such as en-GB (chat, eval, prompt)
  --keep-ids         One statement for each component, with no nesting (convert)
  --port NUMBER      By default, any that is free (chat, preview)
  -o, --output FILE  (render; eval, where it is a2ui-eval-MODEL.html by default)
  --width PIXELS     640 by default (render)
  --dark             In the dark scheme (render)
  -h, --help
  -v, --version

Exit codes: 0 valid, 1 invalid, 2 misuse. Warnings leave the input valid.
`;
