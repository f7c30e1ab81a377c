# Does a larger battery gain more, and wear less for it? The paper's cars range from 50.8 to 109.1 kWh.
#
#   twin sweep examples/paper/battery-size.yaml --vary ev.capacityKwh=50.8,79,109.1 --vary tariff.v2gPriceRatio=0:1:0.25
name: Battery size
preset: paper-table
