# Twin's distributed host with its telemetry. See docs/operations.md.
# The four secrets come from the environment or from a file named .env, and have no default.
version: "3.8"

x-environment: &environment
  TWIN_RABBITMQ: amqp://twin:${RABBITMQ_PASSWORD:?set it to a secret of letters and digits}@rabbitmq:5672
  OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4317

x-store: &store
  TWIN_POSTGRES: Host=postgres;Database=twin;Username=twin;Password=${POSTGRES_PASSWORD:?set it to a secret of letters and digits}

x-service: &service
  restart: unless-stopped
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment: *environment
  depends_on:
    rabbitmq: { condition: service_healthy }

x-store-and-broker: &store-and-broker
  postgres: { condition: service_healthy }
  rabbitmq: { condition: service_healthy }

services:
  coordinator:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, args: { SERVICE: coordinator } }
    environment:
      <<: [*environment, *store]
      TWIN_API_KEY: ${TWIN_API_KEY:?set it to a secret of letters and digits}
      TWIN_URLS: http://0.0.0.0:8080
      TWIN_GRPC_PORT: "5081"
    depends_on: *store-and-broker

  # The coordinators publish no port of their own, so there can be several.
  proxy:
    image: haproxy:lts
    restart: unless-stopped
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    volumes: ["./deploy/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]
    ports: ["127.0.0.1:5080:5080", "127.0.0.1:5081:5081"]
    depends_on: [coordinator]

  ev-mobility:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, args: { SERVICE: ev-mobility } }

  household-sim:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, args: { SERVICE: household-sim } }

  forecast:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, args: { SERVICE: forecast } }

  optimizer:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, args: { SERVICE: optimizer } }

  network:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, args: { SERVICE: network } }

  battery-twin:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, args: { SERVICE: battery-twin } }
    environment:
      <<: [*environment, *store]
    depends_on: *store-and-broker

  postgres:
    image: postgres:15
    restart: unless-stopped
    user: postgres
    # A coordinator or a twin takes up to 21 connections, so this is enough for 13 of them and Grafana.
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: twin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to a secret of letters and digits}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=twin]
      interval: 5s
      retries: 30

  # Makes the role that Grafana reads the SQL views as. It fails, and is started again, until the views exist.
  postgres-reader:
    image: postgres:15
    restart: on-failure
    user: postgres
    command: [psql, --host=postgres, --username=twin, --file=/reader.sql]
    environment:
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it to a secret of letters and digits}
      TWIN_READER_PASSWORD: ${GRAFANA_PASSWORD:?set it to a secret of letters and digits}
    volumes: ["./deploy/postgres/reader.sql:/reader.sql:ro"]
    depends_on:
      postgres: { condition: service_healthy }

  # Nothing in the broker has to last, and a new version may refuse an old one's files, so it has no volume.
  rabbitmq:
    image: rabbitmq:4.3
    restart: unless-stopped
    user: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: twin
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?set it to a secret of letters and digits}
    healthcheck:
      test: [CMD, rabbitmq-diagnostics, -q, check_port_connectivity]
      interval: 10s
      retries: 30

  collector:
    image: otel/opentelemetry-collector:0.111.0
    restart: unless-stopped
    volumes: ["./deploy/collector.yml:/etc/otelcol/config.yaml:ro"]

  jaeger:
    image: jaegertracing/all-in-one:1.62.0
    restart: unless-stopped
    environment:
      COLLECTOR_OTLP_GRPC_HOST_PORT: 0.0.0.0:4317
      MEMORY_MAX_TRACES: "20000"
    ports: ["127.0.0.1:16686:16686"]

  prometheus:
    image: prom/prometheus:v2.55.1
    restart: unless-stopped
    environment:
      TWIN_API_KEY: ${TWIN_API_KEY:?set it to a secret of letters and digits}
    # The coordinator's /metrics is behind the key, and Prometheus takes a secret only from a file.
    entrypoint:
      - sh
      - -c
      - printenv TWIN_API_KEY >/tmp/twin-api-key && exec prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus
    volumes: ["./deploy/prometheus.yml:/etc/prometheus/prometheus.yml:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    image: grafana/grafana:11.3.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it to a secret of letters and digits}
      TWIN_READER_PASSWORD: ${GRAFANA_PASSWORD:?set it to a secret of letters and digits}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:3000:3000"]

volumes:
  postgres:
  prometheus:
  grafana:
