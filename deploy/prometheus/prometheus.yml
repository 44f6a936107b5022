global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - rules.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: [alertmanager:9093]

scrape_configs:
  - job_name: surd
    static_configs:
      - targets: [surd:8080]

  # Every instance gives all keys, so one address is enough.
  - job_name: surd-keys
    metrics_path: /metrics/keys
    # Lets a key keep an instance or a job of its own.
    honor_labels: true
    static_configs:
      - targets: [surd:8080]
