import type {Surface} from '../model/surface.js';
import type {Request} from './source.js';

const searched = new WeakMap<Surface, WeakSet<object>>();

function urlsIn(value: unknown): Set<string> {
  const urls = new Set<string>();
  // A host's result may hold one object twice, or in a circle.
  const containers = new Set<object>([[value]]);
  for (const container of containers)
    for (const each of Object.values(container) as unknown[]) {
      if (typeof each === 'object' && each) containers.add(each);
      else if (typeof each === 'string' && /^(https?|mailto|tel):/i.test(each)) urls.add(each);
    }
  return urls;
}

/** Lets the surface use the URLs that the host has given it. */
export function noteResult({surface, args}: Request, result: unknown): void {
  surface.confinement.noteResult();
  if (typeof result === 'object' && result) {
    if (!searched.has(surface)) searched.set(surface, new WeakSet());
    if (searched.get(surface)!.has(result)) return;
    searched.get(surface)!.add(result);
  }
  // An API that repeats its arguments would otherwise vouch for any URL that the model builds.
  surface.confinement.addUrls(() => {
    const echoes = urlsIn(args);
    return [...urlsIn(result)].filter((url) => !echoes.has(url));
  });
}
