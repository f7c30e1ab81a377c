# Göteborg Energi, 2026: a charge on winter's working days only
#
# The figures are from third parties' copies of the price list. Check them against your own invoice with 'twin bill'.
# The supplier's part is plain spot both ways, with no margin or monthly fee.
#
#   twin compare --set tariff.use=goteborg-energi-winter-2026
timeZone: Europe/Stockholm
exchangeRates: {SEK: 11}
tariff:
  currency: SEK
  vat: 0.25
  holidays: [SE]
  parts:
    - {name: Spot, kind: import, spot: 1}
    - {name: Transfer, kind: import, payee: network, perKwh: 0.065, vatIncluded: true}
    - {name: Subscription, kind: fixed, payee: network, perMonth: 200, vatIncluded: true}
    - {name: Capacity, kind: peak, payee: network, peaks: 3, perKw: 135, vatIncluded: true,
       when: {from: "07:00", to: "20:00", weekdays: mon-fri, months: nov-mar, holidays: false}}
    - {name: Energy tax, kind: import, payee: state, perKwh: 0.45, vatIncluded: true}
    - {name: Export, kind: export, spot: 1}
