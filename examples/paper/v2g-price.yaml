# What is the car's energy worth as the grid pays less for it? At 0 the car only feeds the house.
#
#   twin sweep examples/paper/v2g-price.yaml --vary tariff.v2gPriceRatio=0:1:0.1
name: V2G price ratio
preset: paper-table
