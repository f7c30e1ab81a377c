# Two demand-response calls on a winter week: one in the evening peak, and one in the cheap hours of a night.
#
#   twin run examples/feeder-call.yaml
name: Two calls on a 200 kW feeder
preset: field
homes: 50
period: {start: 2022-01-10, end: 2022-01-17}
feeder:
  importLimitKw: 200
  exportLimitKw: 200
  windows:
    - {start: 2022-01-12T19:00, end: 2022-01-12T22:00, importLimitKw: 0}
    - {start: 2022-01-15T02:00, end: 2022-01-15T05:00, importLimitKw: 80}
