# promtool test rules alerts-test.yml
rule_files: [alerts.yml]
tests:
  - name: a healthy radar raises nothing
    interval: 1m
    input_series:
      - {series: 'up{job="tyto"}', values: 1x20}
      - {series: tyto_topics_readable, values: 1x20}
      - {series: tyto_rejects_total, values: 3x20}
      - {series: 'tyto_last_report_timestamp_seconds{receiver="a"}', values: 0+60x20}
      - {series: 'tyto_cpis_total{receiver="a",status="ok"}', values: 0+240x20}
      - {series: 'tyto_cpis_total{receiver="a",status="no-lock"}', values: 0+2x20}
      - {series: 'tyto_cpis_total{receiver="a",status="failed"}', values: 0x20}
      - {series: 'tyto_lost_samples_total{receiver="a"}', values: 0x10 500x10}
      - {series: 'tyto_lag_seconds{receiver="a"}', values: 1x20}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 20m, exp_samples: []}

  - name: each fault raises its alert
    interval: 1m
    input_series:
      - {series: 'up{job="tyto"}', values: 0x20}
      - {series: 'tyto_topics_readable{instance="cut-off"}', values: 0x20}
      - {series: 'tyto_topics_readable{instance="idle"}', values: 1x20}
      - {series: tyto_rejects_total, values: 0+1x20}
      - {series: 'tyto_last_report_timestamp_seconds{receiver="a"}', values: 0x20}
      - {series: 'tyto_cpis_total{receiver="a",status="ok"}', values: 0+10x20}
      - {series: 'tyto_cpis_total{receiver="a",status="no-lock"}', values: 0+200x20}
      - {series: 'tyto_cpis_total{receiver="a",status="failed"}', values: 0+1x20}
      - {series: 'tyto_lost_samples_total{receiver="a"}', values: 0+500x20}
      - {series: 'tyto_troubles_total{receiver="a",kind="clipping"}', values: 0+240x20}
      - {series: 'tyto_lag_seconds{receiver="a"}', values: 60x20}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="TytoDisplayDown"}', value: 1}
          - {labels: '{alertname="TytoTopicsUnreadable"}', value: 1}
          - {labels: '{alertname="TytoNoReceiver"}', value: 1}
          - {labels: '{alertname="TytoReceiverSilent"}', value: 1}
          - {labels: '{alertname="TytoNoLock"}', value: 1}
          - {labels: '{alertname="TytoCpisFailing"}', value: 1}
          - {labels: '{alertname="TytoLosingSamples"}', value: 1}
          - {labels: '{alertname="TytoSignalTrouble"}', value: 1}
          - {labels: '{alertname="TytoBehindTheAir"}', value: 1}
          - {labels: '{alertname="TytoRejectingRecords"}', value: 1}
