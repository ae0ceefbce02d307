# Not run: these services have never been started from this file.
#
#   export POSTGRES_PASSWORD=$(openssl rand -hex 24)   # keep it; it goes into a URL, so letters and digits only
#   docker compose run --rm gateway keys create admin --role admin
#   docker compose up --detach

x-trama: &trama
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgresql://trama:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}@postgres:5432/trama
  depends_on:
    postgres:
      condition: service_healthy

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: trama
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that first sets up the database listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=trama]
      interval: 5s
      retries: 12

  gateway:
    <<: *trama
    command: [serve, --host, 0.0.0.0, --concurrency, '0']
    ports:
      # Keys travel in the clear over HTTP. For other machines, put a TLS proxy in front and add --public-url.
      - 127.0.0.1:4000:4000
    healthcheck:
      test:
        [
          CMD,
          node,
          --eval,
          "fetch('http://127.0.0.1:4000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))",
        ]
      interval: 15s
      start_period: 30s

  worker:
    <<: *trama
    command: [worker]

volumes:
  postgres:
