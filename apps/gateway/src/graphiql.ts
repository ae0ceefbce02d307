import { fileURLToPath } from 'node:url';
import express, { Router } from 'express';

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Trama API</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="/graphiql/main.css" />
    <style>body { margin: 0 } #root { height: 100dvh }</style>
  </head>
  <body>
    <div id="root"></div>
    <script type="module" src="/graphiql/main.js"></script>
  </body>
</html>`;

/** GraphiQL for a browser that opens /graphql, from files of our own. */
export function graphiqlRoutes(assets: URL): Router {
  return Router()
    .use('/graphiql', express.static(fileURLToPath(new URL('graphiql', assets))))
    .get('/graphql', (request, response, next) => {
      response.vary('Accept');
      if (request.accepts('json', 'html') === 'html') response.type('html').send(PAGE);
      else next();
    });
}
