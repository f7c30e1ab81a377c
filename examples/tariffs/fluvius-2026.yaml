# Fluvius (Antwerp), 2026: a charge on each month's highest quarter-hour
#
# The figures are from third parties' copies of the price list. Check them against your own invoice with 'twin bill'.
# The supplier's part is plain spot both ways, with no margin or monthly fee.
#
#   twin compare --set tariff.use=fluvius-2026
timeZone: Europe/Brussels
stepMinutes: 15
tariff:
  currency: EUR
  vat: 0.06
  parts:
    - {name: Spot, kind: import, spot: 1}
    - {name: Transfer, kind: import, payee: network, perKwh: 0.0505}
    # A twelfth of 49.40 for each kW and year.
    - {name: Capacity, kind: peak, payee: network, minutes: 15, leastKw: 2.5, perKw: 4.116667}
    - {name: Taxes, kind: import, payee: state, perKwh: 0.0494}
    - {name: Export, kind: export, spot: 1}
