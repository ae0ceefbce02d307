import { fileURLToPath } from 'node:url';
import express, { Router, type Response } from 'express';
import { notesOf } from './exchange';
import { STATIC } from './monitoring/requests';

/** Its links are relative, since a proxy may serve it under a longer path. */
const pageUnder = (root: string): string => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Trama API</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="${root}/graphiql/main.css" />
  </head>
  <body>
    <div id="root"></div>
    <script type="module" src="${root}/graphiql/main.js"></script>
  </body>
</html>`;

/** GraphiQL for a browser that opens /graphql, from files of our own. */
export function graphiqlRoutes(assets: URL): Router {
  const setHeaders = (response: Response): void => {
    notesOf(response).route = STATIC;
    // The page holds a key, so no other site may frame it.
    response.setHeader('Content-Security-Policy', "frame-ancestors 'self'");
  };
  return Router()
    .use('/graphiql', express.static(fileURLToPath(new URL('graphiql', assets)), { setHeaders }))
    .get('/graphql', (request, response, next) => {
      response.vary('Accept');
      if (request.accepts('json', 'html') !== 'html') return next();
      setHeaders(response);
      response.type('html').send(pageUnder(request.path.endsWith('/') ? '..' : '.'));
    });
}
