apiVersion: 1
providers:
  - name: Surd
    type: file
    options:
      path: /etc/grafana/dashboards
