# One process that receives webhooks, workers that review, and Redis between them. Credentials come from .env.
#   docker compose up --build --detach --scale worker=4

x-hunklint: &hunklint
  build: .
  restart: unless-stopped
  stop_grace_period: 35s
  depends_on:
    redis:
      condition: service_healthy

x-environment: &environment
  APP_ID: ${APP_ID:?register the App first}
  PRIVATE_KEY: ${PRIVATE_KEY:?register the App first}
  GHE_HOST: ${GHE_HOST:-}
  REDIS_URL: redis://redis:6379

services:
  serve:
    <<: *hunklint
    command: serve
    environment:
      <<: *environment
      WEBHOOK_SECRET: ${WEBHOOK_SECRET:?register the App first}
      HUNKLINT_CONCURRENCY: "0"
    ports:
      # For a reverse proxy on this host, which adds TLS.
      - 127.0.0.1:3000:3000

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
