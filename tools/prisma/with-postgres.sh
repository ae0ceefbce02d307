#!/usr/bin/env bash
# Runs a command with TRAMA_TEST_DATABASE_URL naming a temporary PostgreSQL cluster, which is then removed.
set -euo pipefail

if [ $# -eq 0 ]; then
  echo "Usage: $0 COMMAND..." >&2
  exit 2
fi

bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
if [ ! -x "$bin/initdb" ]; then
  echo "PostgreSQL is not in /usr/lib/postgresql. Install Debian's postgresql package." >&2
  exit 1
fi

folder=$(mktemp -d -t trama-postgres-XXXXXX)

# PostgreSQL refuses to run as root.
as_owner() {
  if [ "$(id -u)" -eq 0 ]; then (cd "$folder" && runuser -u postgres -- "$@"); else "$@"; fi
}

stop() {
  if [ -f "$folder/data/postmaster.pid" ]; then
    as_owner "$bin/pg_ctl" stop --pgdata "$folder/data" --mode immediate --silent || true
  fi
  rm -rf "$folder"
}
trap stop EXIT
trap 'exit 130' INT
trap 'exit 143' TERM

password=$(node -p "require('node:crypto').randomUUID()")
echo "$password" >"$folder/password"
if [ "$(id -u)" -eq 0 ]; then chown -R postgres "$folder"; fi

as_owner "$bin/initdb" --pgdata "$folder/data" --username trama --pwfile "$folder/password" \
  --auth scram-sha-256 --encoding UTF8 --no-locale --no-sync >/dev/null

port=$(node -e "const server = require('node:net').createServer().listen(0, '127.0.0.1', () => {
  process.stdout.write(String(server.address().port));
  server.close();
})")

if ! as_owner "$bin/pg_ctl" start --pgdata "$folder/data" --log "$folder/log" --wait --silent \
  --options "-h 127.0.0.1 -p $port -k '$folder'"; then
  cat "$folder/log" >&2
  exit 1
fi

TRAMA_TEST_DATABASE_URL="postgresql://trama:$password@127.0.0.1:$port/postgres" "$@"
