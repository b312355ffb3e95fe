/** What only the host can supply. Components and conditions follow it when it is set anew. */
export interface Environment {
  /** The value of the function `signedIn`. */
  signedIn?: boolean;
  /** The protocol version of a surface that A2UI Express creates, unless its catalog id tells. `1.0` by default. */
  expressVersion?: '1.0' | 'v0.9';
  /** Lets Artifact run the agent's HTML in a sandbox. */
  artifacts?: boolean;
  /** Where Map gets its tiles, such as `https://tiles.example.com/{z}/{x}/{y}.png`. */
  tiles?: {url: string; attribution?: string; maxZoom?: number};
  /** Stores a file for FileUpload. What it gives, such as an id or a URL, goes into the data. */
  upload?(
    file: File,
    options: {signal: AbortSignal; onProgress(share: number): void},
  ): Promise<unknown>;
  /** The app's own `QueryClient` of TanStack Query 5, so that it and the surfaces share their data. */
  queryClient?: object;
  /** Where a surface that calls a query or a mutation may load media from and link to, besides the page's origin. */
  trustedOrigins?: string[];
  /** By `rendererKey`: gives a Lit template, a node or text for Custom, or a promise of one. */
  renderers?: Record<string, (props: Record<string, unknown>) => unknown>;
}
