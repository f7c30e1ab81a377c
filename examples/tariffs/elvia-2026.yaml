# Elvia (Oslo), from July 2026: capacity in steps, and support above a spot price
#
# The figures are from third parties' copies of the price list. Check them against your own invoice with 'twin bill'.
# The supplier's part is plain spot both ways, with no margin or monthly fee.
# For Norgespris in place of the support, write that part as
#   {name: Norgespris, kind: import, payee: state, spot: -1, perKwh: 0.40, firstKwh: 5000}
#
#   twin compare --set tariff.use=elvia-2026
timeZone: Europe/Oslo
exchangeRates: {NOK: 11.3}
tariff:
  currency: NOK
  vat: 0.25
  holidays: ["NO"]
  parts:
    - {name: Spot, kind: import, spot: 1}
    - {name: Day, kind: import, payee: network, perKwh: 0.2899,
       when: &day {from: "06:00", to: "22:00", weekdays: mon-fri, holidays: false}}
    - {name: Night, kind: import, payee: network, perKwh: 0.1699, unless: *day}
    - name: Capacity
      kind: peak
      payee: network
      peaks: 3
      vatIncluded: true
      steps:
        - {fromKw: 0, perMonth: 150}
        - {fromKw: 2, perMonth: 250}
        - {fromKw: 5, perMonth: 420}
        - {fromKw: 10, perMonth: 585}
        - {fromKw: 15, perMonth: 755}
        - {fromKw: 20, perMonth: 925}
    - {name: Taxes, kind: import, payee: state, perKwh: 0.0813}
    # 90 % of what spot lies above 0.77.
    - {name: Support, kind: import, payee: state, spot: -0.9, perKwh: 0.693, spotFrom: 0.77}
    - {name: Export, kind: export, spot: 1}
