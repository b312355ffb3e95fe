import {ReportedError} from '../../common/errors.js';
import {record} from '../../common/log.js';
import type {LoggedRequest} from '../../model/logged-request.js';
import type {Instance} from '../../model/instance.js';

/** A `fetch` for one component, which the policy judges and the client logs. */
export const guardedFetch =
  (instance: Instance): typeof fetch =>
  async (input, init) => {
    const {host, confinement, id: surfaceId} = instance.surface;
    if (host.isTrial)
      throw new ReportedError('Nothing is fetched for a change that has not been accepted.');
    const guard = host.guard.peek();
    // A redirect would lead to an address that the policy has not seen.
    const request = new Request(input, guard ? {...init, redirect: 'error'} : init);
    const {method, url} = request;
    const entry: LoggedRequest = {
      time: Date.now(),
      surfaceId,
      componentId: instance.id,
      method,
      url,
      allowed: false,
    };
    record(host.requestLog, entry);
    try {
      guard?.permit('endpoints', url, method);
      confinement.check(url);
    } catch (error) {
      instance.report(error, 'POLICY_VIOLATION');
      throw error;
    }
    entry.allowed = true;
    const response = await fetch(request);
    entry.status = response.status;
    return response;
  };
