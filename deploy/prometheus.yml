global:
  scrape_interval: 5s

# Compose answers a service's name with the address of each copy. A service's name is its job.
scrape_configs:
  - job_name: coordinator
    authorization:
      credentials_file: /tmp/twin-api-key
    dns_sd_configs:
      - { names: [coordinator], type: A, port: 8080, refresh_interval: 10s }

  - job_name: services
    dns_sd_configs:
      - { names: [ev-mobility, household-sim, forecast, optimizer, network, battery-twin], type: A, port: 8080, refresh_interval: 10s }
    relabel_configs:
      - { source_labels: [__meta_dns_name], target_label: job }
