# A house that uses four times as much gives the car more to feed. Set the result beside that of v2g-price.yaml.
#
#   twin sweep examples/paper/large-household.yaml --vary tariff.v2gPriceRatio=0:1:0.25
name: Four times the load
preset: paper-table
load: {scale: 4}
