receivers:
  otlp:
    protocols:
      grpc:
        endpoint: 0.0.0.0:4317

processors:
  batch:

exporters:
  otlp/jaeger:
    endpoint: jaeger:4317
    tls:
      insecure: true
  nop:

# Prometheus scrapes the services itself, and Docker keeps their logs. To send either elsewhere, name an exporter in place of nop.
service:
  pipelines:
    traces: { receivers: [otlp], processors: [batch], exporters: [otlp/jaeger] }
    metrics: { receivers: [otlp], processors: [batch], exporters: [nop] }
    logs: { receivers: [otlp], processors: [batch], exporters: [nop] }
