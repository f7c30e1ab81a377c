# A winter week on a small street whose transformer and far end are weak, with an evening's outage.
#
#   twin run examples/street.yaml
name: Linden Close
preset: field
inputs:
  network: street/Master.dss
period: { start: 2022-01-10, end: 2022-01-17 }
forecast: { method: persistence }
ev: { chargerKw: 7.4, backup: true }
load: { scale: 0.6 }
pv: { peakKw: 5, inverterKw: 5 }
feeder:
  outages:
    - { start: 2022-01-13T18:00, end: 2022-01-13T22:00 }
