route:
  receiver: on-call
  group_by: [alertname, key]
  group_wait: 10s

receivers:
  # Add your pager here. Until then, alerts show in Alertmanager's own page.
  - name: on-call
