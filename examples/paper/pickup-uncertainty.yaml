# What does it cost when the driver leaves earlier or later than declared, by up to a share of the stay?
#
#   twin sweep examples/paper/pickup-uncertainty.yaml --vary mobility.pickupUncertainty=0,0.1,0.3,0.5 --vary tariff.v2gPriceRatio=0,0.5,1
name: Pickup uncertainty
preset: paper-table
