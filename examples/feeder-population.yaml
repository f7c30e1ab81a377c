# Two streets of homes that differ, for two spring weeks. How many would be worse off than with uncontrolled charging?
#
#   twin compare examples/feeder-population.yaml
name: Two mixed streets
preset: field
homes: 40
period: {start: 2022-04-04, end: 2022-04-18}
feeder:
  homes: 20
  importLimitKw: 70
  exportLimitKw: 40
pv.peakKw: 0
ev.share: 0.8
population:
  spread:
    ev.capacityKwh: {choices: [40, 60, 79], weights: [2, 5, 3]}
    ev.chargerKw: {choices: [3.7, 7.4, 11], weights: [1, 3, 6]}
    battery.ageYears: {min: 0, max: 8}
    mobility.plugInBoost: {min: 0, max: 0.5}
  groups:
    solar:
      share: 0.4
      pv.peakKw: {mean: 8, deviation: 2, min: 3, max: 15}
    night-shift:
      share: 0.1
      mobility.model: daily
      mobility.plugInBoost: 0
      mobility.departure: {mean: 21.5, deviation: 0.3, min: 21, max: 22}
      mobility.arrival: {mean: 30.5, deviation: 0.3, min: 30, max: 31}
