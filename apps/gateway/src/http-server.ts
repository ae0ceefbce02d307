import { createServer, IncomingMessage, ServerResponse, type Server } from 'node:http';
import type { Express, Request, Response } from 'express';

/** Node would give a request five minutes to arrive, too few for gigabytes over an office's network. */
const LONGEST_UPLOAD_MS = 3_600_000;

/**
 * Express changes the prototype of every request and response, which makes all later use of them slow.
 * This server makes them with the prototypes that Express wants, so that the change is none.
 */
export function newHttpServer(): { server: Server; mount: (app: Express) => void } {
  class AppRequest extends IncomingMessage {}
  class AppResponse<Asked extends IncomingMessage> extends ServerResponse<Asked> {}
  const server = createServer({
    requestTimeout: LONGEST_UPLOAD_MS,
    IncomingMessage: AppRequest,
    ServerResponse: AppResponse,
  });
  const mount = (app: Express): void => {
    app.request = Object.setPrototypeOf(AppRequest.prototype, app.request) as Request;
    app.response = Object.setPrototypeOf(AppResponse.prototype, app.response) as Response;
    server.on('request', app);
  };
  return { server, mount };
}
