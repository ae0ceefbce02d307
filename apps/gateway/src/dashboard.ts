import { fileURLToPath } from 'node:url';
import express, { type RequestHandler } from 'express';
import { notesOf } from './exchange';
import { STATIC } from './monitoring/requests';

/** Nothing comes from, or goes to, another site. Inline styles are allowed because Plot puts one in each chart. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'self'",
].join('; ');

/** The built dashboard, at `/`. Its pages differ only after the `#`, so they need no routes here. */
export function dashboardRoutes(assets: URL): RequestHandler {
  return express.static(fileURLToPath(new URL('dashboard', assets)), {
    redirect: false,
    setHeaders(response, path) {
      notesOf(response).route = STATIC;
      response.setHeader('Content-Security-Policy', POLICY);
      // Every file but the page has a hash of its content in its name.
      response.setHeader(
        'Cache-Control',
        path.endsWith('.html') ? 'no-cache' : 'max-age=31536000, immutable',
      );
    },
  });
}
