# Fifty homes behind one transformer, for two winter weeks. It needs no input files.
# Uncontrolled, each optimising alone, and coordinated:
#
#   twin sweep examples/feeder.yaml --vary strategy=uncontrolled,aging-aware --vary feeder.coordinated=false,true
name: Fifty homes on a 200 kW feeder
preset: field
homes: 50
period: {start: 2022-01-10, end: 2022-01-24}
feeder:
  importLimitKw: 200
  exportLimitKw: 200
