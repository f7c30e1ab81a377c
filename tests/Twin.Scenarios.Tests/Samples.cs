namespace Twin.Scenarios.Tests;

internal static class Samples
{
    /// <summary>Has every kind of value.</summary>
    public const string Street = """
        name: "Björkvägen: 50 homes"
        preset: paper
        homes: 50
        stepMinutes: 15
        period: {start: 2022-01-01, end: 2022-02-01T06:00}
        ev:
          capacityKwh: 60.5
        grid.importLimitKw: 11
        mobility.km: {mean: 20}
        pv: {curtailWhenNegative: true}
        tariff:
          publishedAt: "13:00"
          timeOfUse:
            - {from: "06:00", to: "24:00", weekdays: mon-fri, months: [nov-mar], eurPerKwh: 0.05}
          capacity:
            eurPerKwMonth: 3.3
            weights:
              - from: "22:00"
                to: "06:00"
                weight: 0.5
        feeder:
          importLimitKw: 150
          windows:
            - {start: 2022-01-10T17:00, end: 2022-01-10T19:00, importLimitKw: 40}
        exchangeRates: {SEK: 10.63, NOK: 10.1}
        population:
          spread:
            ev.chargerKw: {choices: [3.7, 11], weights: [1, 3]}
            battery: {ageYears: {min: 0, max: 8}}
          groups:
            solar:
              share: 0.3
              pv.peakKw: {mean: 8, deviation: 2, min: 3, max: 15}
              grid: {importLimitKw: none}
            plain: {share: 0.5, strategy: uncontrolled}
        inputs:
          prices: {file: prices.csv, column: SE3}
          load: [a.csv, {file: b.csv, unit: kW}]
        """;

    public const string Stay = """
        {
          "stepMinutes": 30,
          "batteryAgeHours": 4000,
          "soe": 0.73,
          "spotEurPerKwh": [0.1, -0.2, 0.3],
          "loadKwh": [1, 0.5, 0],
          "pvKwh": [0, 2, 9],
          "settings": {"preset": "paper", "ev.capacityKwh": 60}
        }
        """;
}
