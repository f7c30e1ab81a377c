# Göteborg Energi's tariff at 11 SEK to the euro. The fees are those that the paper uses. The capacity charge, which
# the paper leaves out, is 36.25 SEK per kW and month on the mean of the three highest hours, on different days.
#
#   twin compare examples/goteborg-energi.yaml
name: Göteborg Energi
preset: field
tariff:
  vat: 0.25
  feesEurPerKwh: 0.0498
  monthlyEur: 4.09
  capacity: {eurPerKwMonth: 3.30, peaks: 3}
