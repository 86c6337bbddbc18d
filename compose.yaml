# One process that receives webhooks, workers that review, and Redis between them. Settings come from .env.
#   docker compose up --build --detach --scale worker=4

x-hunklint: &hunklint
  build: .
  restart: unless-stopped
  stop_grace_period: 35s
  depends_on:
    redis:
      condition: service_healthy

# A name without a value is passed on from .env or the shell. One that names a file needs that file mounted too.
x-environment: &environment
  APP_ID: ${APP_ID:?register the App first}
  PRIVATE_KEY:
  PRIVATE_KEY_PATH:
  GHE_HOST:
  GHE_PROTOCOL:
  HTTPS_PROXY:
  HTTP_PROXY:
  NO_PROXY:
  NODE_EXTRA_CA_CERTS:
  REDIS_URL: ${REDIS_URL:-redis://redis:6379}
  LOG_LEVEL:
  LOG_FORMAT:
  HUNKLINT_METRICS_PORT: ${HUNKLINT_METRICS_PORT:-9464}
  HUNKLINT_CONCURRENCY:
  HUNKLINT_THREADS:
  HUNKLINT_CACHE_MB:
  HUNKLINT_ANALYSIS_SECONDS:
  HUNKLINT_ANALYSIS_MB:
  HUNKLINT_REQUEST_SECONDS:
  HUNKLINT_PACKAGE_INDEX:

services:
  serve:
    <<: *hunklint
    command: serve
    environment:
      <<: *environment
      WEBHOOK_SECRET: ${WEBHOOK_SECRET:?register the App first}
      WEBHOOK_PATH:
      HUNKLINT_CONCURRENCY: "0"
    ports:
      # For a reverse proxy on this host, which adds TLS.
      - 127.0.0.1:${PORT:-3000}:3000

  worker:
    <<: *hunklint
    command: worker
    environment: *environment
    deploy:
      replicas: 2

  redis:
    image: redis:7-alpine
    # A job must be on disk before its webhook is answered, and must never be evicted.
    command: redis-server --appendonly yes --appendfsync always --maxmemory-policy noeviction
    restart: unless-stopped
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  redis:
