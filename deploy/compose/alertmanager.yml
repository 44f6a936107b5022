route:
  receiver: on-call
  # A key from OpenTelemetry has service_name, and others often have service.
  group_by: [alertname, service, service_name, severity]
  group_wait: 10s
  routes:
    - matchers: ['alertname="SurdDrift"', 'severity="info"']
      receiver: nobody
    # Keys without a service need have nothing in common.
    - matchers: ['service=""', 'service_name=""']
      group_by: [alertname, key, severity]

receivers:
  # Add your pager here. Until then, alerts show in Alertmanager's own page.
  - name: on-call
  - name: nobody
