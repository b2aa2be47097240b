import { request as forward } from 'node:http';
import type { Route } from '../../scripts/serve/serve-app.ts';

/** A route that passes requests on to another local server. */
export function proxyTo(port: number): Route {
  return (request, response) => {
    const { url: path, method, headers } = request;
    const onward = forward({ host: '127.0.0.1', port, path, method, headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
    });
    request.pipe(onward).on('error', () => response.destroy());
  };
}
