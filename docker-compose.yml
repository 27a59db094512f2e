# Server mode. Copy .env.example to .env and fill it in first; see docs/operations.md.
name: union-catalog

x-product: &product
  build: .
  restart: unless-stopped
  env_file: .env
  environment:
    SECRET_KEY: ${SECRET_KEY:?set SECRET_KEY in .env}
    DATABASE_URL: postgres://catalog:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres:5432/catalog
    REDIS_URL: redis://redis:6379/0

services:
  web:
    <<: *product
    command: [union-catalog, serve, --host, 0.0.0.0, --port, "8000", --no-worker]
    ports: ["127.0.0.1:8000:8000"]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/', timeout=5)"]
      interval: 10s
      start_period: 5m

  # Add workers with --scale worker=N. They wait for web, which upgrades the database.
  worker:
    <<: *product
    command: [celery, --app=union_catalog.celery, worker, --concurrency=2, --loglevel=INFO]
    depends_on:
      web: {condition: service_healthy}

  beat:
    <<: *product
    command: [celery, --app=union_catalog.celery, beat]
    depends_on:
      web: {condition: service_healthy}

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 1gb
    environment:
      POSTGRES_USER: catalog
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, catalog]
      interval: 5s

  # Redis only carries messages, and lost ones are sent again, so it needs no volume.
  redis:
    image: redis:7.2
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  postgres:
