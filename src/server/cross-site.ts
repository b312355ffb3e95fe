import {refusal} from './refusal.js';

/** A request with neither header comes from no browser, and so carries nobody else's cookies. */
function isFromOwnPage({headers, url}: Request): boolean {
  const [site, origin] = [headers.get('sec-fetch-site'), headers.get('origin')];
  if (site) return site === 'same-origin';
  if (!origin) return true;
  const ownHosts = [headers.get('x-forwarded-host'), headers.get('host'), new URL(url).host];
  return URL.canParse(origin) && ownHosts.includes(new URL(origin).host);
}

/** Answers the route's own pages and those of `origins`, and refuses every other site. */
export async function forKnownSites(
  request: Request,
  origins: string[],
  answer: () => Promise<Response>,
): Promise<Response> {
  const origin = request.headers.get('origin') ?? '';
  if (!origins.includes(origin))
    return isFromOwnPage(request) ? answer() : refusal(403, 'This site may not use the agent.');

  const given = request.method === 'OPTIONS' ? new Response(null, {status: 204}) : await answer();
  // The headers of a response that the host has thrown may be read-only.
  const response = new Response(given.body, given);
  const {headers} = response;
  headers.set('access-control-allow-origin', origin);
  headers.set('access-control-allow-credentials', 'true');
  headers.append('vary', 'origin');
  const asked = request.headers.get('access-control-request-headers');
  if (asked) headers.set('access-control-allow-headers', asked);
  return response;
}
