# How large should the roof be, behind an inverter that stays at 11 kW?
#
#   twin sweep examples/paper/pv-size.yaml --vary pv.peakKw=0:50:5
name: PV size
preset: paper-table
pv: {inverterKw: 11}
