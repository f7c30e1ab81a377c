using Twin.Contracts;
using Twin.Kernel;
using static Twin.Inputs.Tests.Fleet;

namespace Twin.Inputs.Tests;

public sealed class ManyDriversTests
{
    internal const string Header = "user,plug_in,plug_out,kWh\n";

    [Theory]
    [InlineData("Nutzer;Ladebeginn;Ladeende;Energiemenge (kWh)")]
    [InlineData("user;plug_in;plug_out;energy\n;;;kWh")]
    [InlineData("Laadpaal;Starttijd;Eindtijd;Verbruik (kWh)")]
    [InlineData("Utilisateur;Début de session;Fin de session;Énergie (kWh)")]
    [InlineData("Usuario;Fecha de inicio;Fecha de fin;Energía (kWh)")]
    [InlineData("Utente;Inizio ricarica;Fine ricarica;Energia erogata (kWh)")]
    [InlineData("Användare;Starttid;Sluttid;Energi (kWh)")]
    [InlineData("Käyttäjä;Alkuaika;Loppuaika;Energia (kWh)")]
    [InlineData("ChargePoint;UTCTransactionStart;UTCTransactionStop;TotalEnergy")]
    public void Sessions_of_different_cars_are_never_merged(string header)
    {
        var log = $"{header}\n{(Nights("a", 0, 7) + Nights("b", 0, 6)).Replace(',', ';')}";

        var found = Inspection.Of(Given.Text(log).As(Role.Trips));

        Assert.Equal((2, 7, 4.0, "2022-01-01T18:00:00Z"), (found.Series, found.Count, found.Mean!.Value, found.Start));
    }

    [Fact]
    public void A_column_of_any_name_that_explains_overlaps_tells_cars_apart_and_without_one_they_are_refused()
    {
        var nights = Nights("a", 0, 20) + Nights("b", 0, 20);

        Assert.Equal(2, Inspection.Of(Given.Text($"bay,start,end,kWh\n{nights}").As(Role.Trips)).Series);
        Given.Refused(
            () => Inspection.Of(Given.Text($"bay,start,end,kWh\n{nights.Replace('b', 'a')}").As(Role.Trips)),
            "overlap",
            "--column"
        );
    }

    [Fact]
    public void One_driver_at_several_chargers_is_one_car()
    {
        var log = $"user,charger,start,end,kWh\n{Nights("a,x", 0, 3)}{Nights("a,y", 3, 3)}";

        Assert.Equal(6, Inspection.Of(Given.Text(log).As(Role.Trips)).Count);
    }

    [Theory]
    [InlineData("duration", "13:00:00")]
    [InlineData("Dauer (min)", "780")]
    public void A_duration_stands_for_the_plug_out(string name, string length)
    {
        var log = TripReader.Read(Given.Text($"start,{name},kWh\n{At(18)},{length},5").As(Role.Trips));

        Assert.Equal(NewYear + (31 * 3600), log.Entries[0].End);
    }

    [Fact]
    public void A_few_rows_without_a_time_or_an_energy_are_skipped_and_backward_sessions_mended()
    {
        var log = $"{Header}{Nights("a", 0, 8)}a,,{At(300)},4\na,{At(300)},{At(301)},\na,{At(400)},{At(2)},9";
        var source = Given.Text(log).As(Role.Trips);

        var read = TripReader.Read(source);

        Assert.Equal((9, NewYear + (413 * 3600)), (read.Entries.Length, read.Entries[^1].End!.Value));
        Given.Warned(source.Warnings, "skipped 2 rows without a time or an energy: line 10, line 11");
        Given.Warned(source.Warnings, "before the plug-in in 1 session (line 12)");
    }

    [Fact]
    public void A_short_log_is_repeated_by_whole_weeks_and_a_shorter_one_is_left_out()
    {
        var log = Header + Nights("whole", -1, 200) + Nights("short", 70, 56) + Nights("brief", 70, 30);

        var inputs = Run(homes: 2, days: 180).WithTrips(log);

        var trips = inputs.Logs[1].Trips;
        var charged = trips.Select(trip => Math.Round(trip.Km / inputs.Logs[1].KmPerChargedKwh!.Value, 9));
        Assert.Equal(Enumerable.Range(0, 180).Select(day => (24 * day) + 7), trips.Select(trip => trip.Departure));
        Assert.Equal(Enumerable.Range(0, 180).Select(day => 1.0 + ((day + 112 - 70) % 56)), charged);
        Given.Warned(inputs.Warnings, "1 log fell short of the period, and had whole weeks repeated: 'short'.");
        Given.Warned(inputs.Warnings, "Left out 1 driver with too little data: 'brief'");
    }

    [Fact]
    public void However_a_log_lies_its_car_keeps_its_habits_through_the_period() => Dice.Rounds(12, dice =>
        {
            var log = Header + Nights("a", dice.Below(2000) - 1500, 56 + dice.Below(500)) + Nights("b", 0, 70);
            var scenario = Run(homes: 6, days: 60) with { ReuseInputs = InputReuse.Shifted };

            var inputs = scenario.WithTrips(log);

            // Where a log's ends meet, up to half a week may pass without a session.
            Assert.All(inputs.Logs, laid =>
            {
                Assert.InRange(laid.Trips.Length, 54, 61);
                Assert.All(laid.Trips, trip => Assert.Equal(18, trip.Arrival % 24));
            });
        });

    [Fact]
    public void Files_are_taken_in_turn_or_as_the_list_of_homes_names_them()
    {
        var scenario = Run(3, 7).Listing(Dealer.Trips, "file1", "b", "");

        var inputs = scenario.WithTrips(Header + Nights("a", 0, 7) + Nights("b", 0, 7), Header + Nights("c", 0, 7));

        Assert.Equal(["a", "b", "file1.csv"], inputs.Drivers.Names.Select(name => name.Name));
        Assert.Equal([2, 1, 2], inputs.Drivers.Places(scenario, Dealer.Trips));
    }

    [Fact]
    public void One_driver_for_fifty_homes_moves_in_step_unless_shifted()
    {
        var log = Header + Nights("a", -100, 300);
        var shifted = Run(5, 14) with { ReuseInputs = InputReuse.Shifted };

        Given.Warned(
            Run(50, 14).WithTrips(log).Warnings,
            "in step and overstate the peak. To move each copy by whole weeks, set reuseInputs"
        );
        var logs = shifted.WithTrips(log).Logs;
        Assert.Equal(
            [101, 108, 94, 115, 87],
            logs.Select(copy => Math.Round(copy.Trips[0].Km / copy.KmPerChargedKwh!.Value))
        );
    }
}
