# Göteborg Energi, 2026: a charge on the mean of three daily peaks
#
# The figures are from third parties' copies of the price list. Check them against your own invoice with 'twin bill'.
# The supplier's part is plain spot both ways, with no margin or monthly fee.
# Sweden no longer requires such charges, and about half the operators have one.
#
#   twin compare --set tariff.use=goteborg-energi-2026
timeZone: Europe/Stockholm
exchangeRates: {SEK: 11}
tariff:
  currency: SEK
  vat: 0.25
  parts:
    - {name: Spot, kind: import, spot: 1}
    - {name: Transfer, kind: import, payee: network, perKwh: 0.23, vatIncluded: true}
    - {name: Subscription, kind: fixed, payee: network, perMonth: 205, vatIncluded: true}
    - {name: Capacity, kind: peak, payee: network, peaks: 3, perKw: 49, vatIncluded: true}
    - {name: Energy tax, kind: import, payee: state, perKwh: 0.45, vatIncluded: true}
    - {name: Export, kind: export, spot: 1}
