# Octopus Agile (London), as copied in 2026: a multiple of spot, dearer from 16 to 19
#
# The figures are from third parties' copies of the price list. Check them against your own invoice with 'twin bill'.
# Its prices are half-hourly, and a run takes the step of the price file. The standing charge is left out.
#
#   twin compare --set tariff.use=octopus-agile-2026
timeZone: Europe/London
exchangeRates: {GBP: 0.87}
tariff:
  currency: GBP
  vat: 0.05
  parts:
    # VAT is added to the formula, and the cap is 100 p with it.
    - {name: Import at peak, kind: import, spot: 2, perKwh: 0.12, max: 0.952381,
       when: &peak {from: "16:00", to: "19:00"}}
    - {name: Import, kind: import, spot: 2, max: 0.952381, unless: *peak}
    - {name: Export at peak, kind: export, spot: 0.95, perKwh: 0.0723, min: 0, when: *peak}
    - {name: Export, kind: export, spot: 0.95, perKwh: 0.013, min: 0, unless: *peak}
