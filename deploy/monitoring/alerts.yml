# Prometheus alert rules for the metrics at the display's /metrics, scraped as the job "tyto".
groups:
  - name: tyto
    rules:
      - alert: TytoDisplayDown
        expr: up{job="tyto"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The display does not answer, so no other Tyto alert can fire.

      - alert: TytoTopicsUnreadable
        expr: tyto_topics_readable == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The display cannot read the job's topics. Its page says why.

      - alert: TytoNoReceiver
        expr: tyto_topics_readable == 1 unless ignoring (receiver) tyto_last_report_timestamp_seconds
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No receiver has reported since the display started.

      - alert: TytoReceiverSilent
        expr: time() - tyto_last_report_timestamp_seconds > 120
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.receiver }} has stopped reporting: check its sender, and the job."

      - alert: TytoNoLock
        expr: >
          sum without (status) (rate(tyto_cpis_total{status="no-lock"}[5m]))
          / sum without (status) (rate(tyto_cpis_total[5m])) > 0.5
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.receiver }} has no lock: run tyto inspect on a capture."

      - alert: TytoCpisFailing
        expr: increase(tyto_cpis_total{status="failed"}[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "CPIs of {{ $labels.receiver }} fail. Their reports give the reason."

      - alert: TytoLosingSamples
        expr: increase(tyto_lost_samples_total[5m]) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.receiver }} keeps losing samples: check its sender and network."

      - alert: TytoSignalTrouble
        expr: increase(tyto_troubles_total[5m]) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.receiver }} has trouble: {{ $labels.kind }}. The display says what to do."

      - alert: TytoBehindTheAir
        expr: tyto_lag_seconds > 10
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Reports of {{ $labels.receiver }} are late: add cores, or set its sender's clock."

      - alert: TytoRejectingRecords
        expr: increase(tyto_rejects_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: The job is rejecting IQ records. The display lists the reasons.
