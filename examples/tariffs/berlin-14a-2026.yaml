# Berlin, §14a module 3, as copied in 2026: three network rates, and a fixed price for PV
#
# The figures are from third parties' copies of the price list. Check them against your own invoice with 'twin bill'.
# The supplier's part is plain spot. Taxes, levies and the flat rebate of module 1 are left out, and the car's export
# earns nothing. The operator may dim a charger: give a feeder window chargerLimitKw: 4.2 to see what that does.
#
#   twin compare --set tariff.use=berlin-14a-2026
timeZone: Europe/Berlin
stepMinutes: 15
tariff:
  currency: EUR
  vat: 0.19
  parts:
    - {name: Spot, kind: import, spot: 1}
    - {name: High, kind: import, payee: network, perKwh: 0.1394, when: &high {from: "17:15", to: "20:15"}}
    - {name: Low, kind: import, payee: network, perKwh: 0.0261, when: &low {from: "22:15", to: "06:30"}}
    - {name: Standard, kind: import, payee: network, perKwh: 0.0746, unless: [*high, *low]}
    - {name: Feed-in, kind: export, payee: state, source: pv, perKwh: 0.0778, spotFrom: 0}
