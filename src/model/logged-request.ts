/** One use of a custom component's `fetch`. */
export interface LoggedRequest {
  time: number;
  surfaceId: string;
  componentId: string;
  method: string;
  url: string;
  allowed: boolean;
  /** Set when the response has come. */
  status?: number;
}
