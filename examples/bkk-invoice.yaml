# The network invoice of BKK (Bergen) in March 2026, for a home with Norway's fixed-price support. The supplier's
# invoice is a separate one, so plain spot is not among the parts. Simulate a home on it, or bill your own meter:
#
#   twin run examples/bkk-invoice.yaml
#   twin bill examples/bkk-invoice.yaml --load meter.csv --prices prices.csv
timeZone: Europe/Oslo
exchangeRates.NOK: 11.3
tariff:
  currency: NOK
  vat: 0.25
  holidays: ["NO", 12-24, 12-31]
  parts:
    - name: Day
      kind: import
      payee: network
      perKwh: 0.2877
      when: &day {weekdays: mon-fri, holidays: false, from: "06:00", to: "22:00"}
    - {name: Night, kind: import, payee: network, perKwh: 0.105, unless: *day}
    - name: Capacity
      kind: peak
      payee: network
      peaks: 3
      steps:
        - {fromKw: 0, perMonth: 124}
        - {fromKw: 2, perMonth: 200}
        - {fromKw: 5, perMonth: 332}
        - {fromKw: 10, perMonth: 480}
    - {name: Taxes, kind: import, payee: state, perKwh: 0.0813}
    # The state pays back spot, and takes a fixed price in its place.
    - {name: Norgespris, kind: import, payee: state, spot: -1, perKwh: 0.40, firstKwh: 5000}
