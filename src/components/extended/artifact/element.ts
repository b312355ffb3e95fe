import {html} from 'lit';
import {heightOf, note, titleOf} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import wide from '../shared/wide.css?inline';
import styles from './styles.css?inline';
import type {ComponentContext} from '../../../elements/custom/component-context.js';

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; font-src data:; media-src data: blob:; form-action 'none'; base-uri 'none'";

// A CSP has no say over WebRTC.
const PRELUDE = `<!doctype html><meta charset="utf-8"><style>body{font-family:system-ui,sans-serif}</style><script>delete self.RTCPeerConnection;delete self.webkitRTCPeerConnection</script>`;

const inAttribute = (text: string) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');

/** Two frames, since only a parent's policy can keep a frame from navigating itself to a URL. */
function framed(
  {html: markup, css = '', js = ''}: ComponentContext<typeof schema>['props'],
  title: string,
): string {
  const page = `${PRELUDE}<style>${css}</style>${markup}<script>${js.replaceAll('</script', '<\\/script')}</script>`;
  return `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><style>iframe{position:fixed;inset:0;width:100%;height:100%;border:0}</style><iframe sandbox="allow-scripts" title="${inAttribute(title)}" srcdoc="${inAttribute(page)}"></iframe>`;
}

/**
 * @tag a2ui-artifact
 * @csspart frame - The sandboxed frame.
 */
export default implement<typeof schema>({
  styles: wide + styles,
  fills: true,
  render: (context) => {
    const {props, environment, classes} = context;
    const words = context.strings;
    const title = props.title || words.artifact;
    if (environment.artifacts !== true)
      return html`${titleOf(props.title)}${note(words.artifactsOff)}`;
    return html`${titleOf(props.title)}<iframe part="frame" class="a2ui-frame ${classes('all')}" sandbox="allow-scripts" referrerpolicy="no-referrer" title=${title} srcdoc=${framed(props, title)} ${heightOf(props.height)}></iframe>`;
  },
});
