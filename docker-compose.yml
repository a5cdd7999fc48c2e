# Two servers behind a proxy, a worker, Postgres and Redis. See docs/deployment.md.
x-inbetween: &inbetween
  build:
    context: .
    dockerfile: infra/Dockerfile
  init: true
  restart: unless-stopped
  stop_grace_period: 35s
  cap_drop: [ALL]
  environment:
    DATABASE_URL: postgres://inbetween:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres/inbetween
    REDIS_URL: redis://redis
    INBETWEEN_PUBLIC_URL: ${INBETWEEN_PUBLIC_URL:-http://localhost:4600}
    INBETWEEN_ADMIN_TOKEN: ${INBETWEEN_ADMIN_TOKEN:-}
    INBETWEEN_TRUSTED_PROXIES: uniquelocal
    INBETWEEN_RENDER_WORKERS: "0"
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started

x-server: &server
  <<: *inbetween
  healthcheck:
    test:
      - CMD
      - node
      - --eval
      - fetch("http://127.0.0.1:4600/readyz").then((answer) => process.exit(Number(!answer.ok)))
    interval: 5s
    start_period: 60s

services:
  proxy:
    image: nginxinc/nginx-unprivileged:1.28-alpine
    restart: unless-stopped
    ports:
      - 127.0.0.1:4600:8080
    volumes:
      - ./infra/nginx.conf:/etc/nginx/nginx.conf:ro
    depends_on:
      server-1:
        condition: service_healthy
      server-2:
        condition: service_healthy

  server-1: *server
  server-2: *server

  worker:
    <<: *inbetween
    command: [worker]

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256m
    environment:
      POSTGRES_USER: inbetween
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=inbetween]
      interval: 2s
      retries: 30

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # It only carries messages, so it stores nothing.
    command: [redis-server, --save, ""]

volumes:
  postgres:
