# Prometheus alert rules. They expect a scrape job named newslm.
groups:
  - name: newslm
    rules:
      - alert: NewslmDown
        expr: up{job="newslm"} == 0 or absent(up{job="newslm"})
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: The daemon does not answer. Read `journalctl -u newslm`.
      - alert: NewslmStoreDown
        expr: newslm_store_up == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: The store does not answer, so no story is being kept. Run `newslm doctor`.
      - alert: NewslmFallingBehind
        # Of a daemon and its standby, only one need hold a fresh model.
        expr: min by (job, name) (newslm_problem{name=~"stale|silent"}) == 1
        for: 30m
        labels: {severity: critical}
        annotations:
          summary: "The model is stale or the feeds are silent ({{ $labels.name }}). Run `newslm status`."
      - alert: NewslmKilledStoryOnAir
        expr: newslm_problem{name="withheld"} == 1
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: The model on air holds a killed or embargoed story. Run `newslm status`.
      - alert: NewslmNeedsALook
        expr: newslm_problem{name=~"store|build|hook|disk|daemon"} == 1
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "A {{ $labels.name }} problem has lasted an hour. Run `newslm status`."
      - alert: NewslmFeedsFailing
        expr: newslm_feeds{state="failing"} > 0
        for: 6h
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} feeds are failing. Run `newslm feeds`."
      - alert: NewslmOovRateHigh
        expr: newslm_oov_ratio > 2 * avg_over_time(newslm_oov_ratio[14d])
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: The OOV rate is twice its usual level. Run `newslm oov top`.
