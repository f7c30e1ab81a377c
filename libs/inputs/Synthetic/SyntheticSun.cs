namespace Twin.Inputs.Synthetic;

/// <summary>
/// Global horizontal irradiance in Gothenburg: a clear sky from solar geometry, dimmed by clouds that last for hours
/// and days.
/// </summary>
internal static class SyntheticSun
{
    private const double Latitude = 57.7 * Math.PI / 180;
    private const double LongitudeDegrees = 12;
    private const double AxialTilt = 23.44 * Math.PI / 180;

    /// <summary>The share of a clear sky's light that the thickest cloud lets through.</summary>
    private const double Overcast = 0.1;

    public static double[] Generate()
    {
        var fronts = Anomalies.Daily(0.45, "fronts");
        var clouds = Anomalies.Draw(SyntheticYear.Hours, 0.85, "clouds");
        var irradiance = new double[SyntheticYear.Hours];
        for (var day = 0; day < SyntheticYear.Days; day++)
        {
            var summer = SyntheticYear.Summer(day);
            var declination = Math.Asin(Math.Sin(AxialTilt) * summer);
            var level = Math.Sin(Latitude) * Math.Sin(declination);
            var swing = Math.Cos(Latitude) * Math.Cos(declination);
            var noon = SolarNoonCet(day);
            for (var hour = 0; hour < 24; hour++)
            {
                var clear = ClearSky(level + (swing * Math.Cos(Math.Tau * (hour + 0.5 - noon) / 24)));
                var at = (day * 24) + hour;
                var clearness = Anomalies.Logistic(0.72 + (0.85 * summer) + (1.35 * fronts[day]) + (0.7 * clouds[at]));
                irradiance[at] = Math.Round(clear * double.Lerp(Overcast, 1, clearness), 1);
            }
        }

        return irradiance;
    }

    /// <summary>Haurwitz's model, in W/m².</summary>
    private static double ClearSky(double cosZenith) =>
        cosZenith > 0 ? 1098 * cosZenith * Math.Exp(-0.057 / cosZenith) : 0;

    private static double SolarNoonCet(int day)
    {
        var angle = Math.Tau * (day - 80) / 365;
        var equationOfTimeMinutes = (9.87 * Math.Sin(2 * angle)) - (7.53 * Math.Cos(angle)) - (1.5 * Math.Sin(angle));
        return 13 - (LongitudeDegrees / 15) - (equationOfTimeMinutes / 60);
    }
}
