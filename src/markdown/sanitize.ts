import DOMPurify, {type Config} from 'dompurify';

/** Our own instance, so that the page's hooks and settings cannot loosen it. */
let purifier: ReturnType<typeof DOMPurify> | undefined;
let configured: Config | undefined;

/** What may pass, as names separated by spaces. */
export const allowing = (tags: string, attributes: string): Config => ({
  ALLOWED_TAGS: tags.split(/\s+/),
  ALLOWED_ATTR: attributes.split(/\s+/),
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
  RETURN_DOM_FRAGMENT: true,
});

const MARKDOWN = allowing(
  `p br strong em del code pre a ul ol li blockquote hr h1 h2 h3 h4 h5 h6 table thead tbody tr th td
  b i u s sub sup mark kbd dl dt dd div caption tfoot span`,
  'href title start align colspan rowspan data-language data-formula',
);

export function sanitize(dirty: string | Node, config = MARKDOWN): DocumentFragment {
  purifier ??= DOMPurify();
  // Reading the settings takes longer than cleaning a short text.
  if (config !== configured) purifier.setConfig((configured = config));
  return purifier.sanitize(dirty, {RETURN_DOM_FRAGMENT: true})!;
}
