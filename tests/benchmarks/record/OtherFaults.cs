namespace GeoIntensity.Benchmarks;

/// <summary>Faults that have no target. Some of their checks need cells, so each plant takes a whole run.</summary>
internal static class OtherFaults
{
    public static Fault[] All { get; } =
    [
        new("The year mistyped in 0.2% to 2% of the rows", "stray-date", MistypedYears),
        new("2% to 5% of the rows on one date", "heaped-date", DefaultDate),
        new("2% to 10% of the rows at one to three points", "shared-location", DefaultLocations),
        new("Coordinates rounded to 0.01°", "rounded-coordinates", Rounded),
        new("x and y swapped in 1% to 20% of the rows", "swapped-axes", Swapped),
        new("30% to 100% of the last 1 to 3 months unlocated", "uneven-losses", Unlocated),
        new("A fifth of the events' places silent for 2 to 6 months", "silent-area", SilentDistrict),
    ];

    private static EventRow[] MistypedYears(EventRow[] rows, DateOnly end, Random random)
    {
        int years = random.GetItems([-10, -1, 1, 10], 1)[0];
        return Changed(rows, Between(0.002, 0.02, random), random, row => row with { Date = row.Date!.Value.AddYears(years) });
    }

    private static EventRow[] DefaultDate(EventRow[] rows, DateOnly end, Random random)
    {
        var day = end.AddDays(-random.Next(365));
        return Changed(rows, Between(0.02, 0.05, random), random, row => row with { Date = day });
    }

    private static EventRow[] DefaultLocations(EventRow[] rows, DateOnly end, Random random)
    {
        var points = random.GetItems(rows, random.Next(1, 4));
        return Changed(rows, Between(0.02, 0.1, random), random, row => random.GetItems(points, 1)[0] with { Date = row.Date });
    }

    private static EventRow[] Rounded(EventRow[] rows, DateOnly end, Random random) =>
        Array.ConvertAll(rows, row => row with { X = Math.Round(row.X, 2), Y = Math.Round(row.Y, 2) });

    private static EventRow[] Swapped(EventRow[] rows, DateOnly end, Random random) =>
        Changed(rows, Between(0.01, 0.2, random), random, row => row with { X = row.Y, Y = row.X });

    private static EventRow[] Unlocated(EventRow[] rows, DateOnly end, Random random)
    {
        var start = end.AddDays(1).AddMonths(-random.Next(1, 4));
        return Changed(rows, Between(0.3, 1, random), random, row => row.Date < start ? row : row with { X = 0, Y = 0 });
    }

    /// <summary>The district is the fifth of the rows that lie nearest to one of them.</summary>
    private static EventRow[] SilentDistrict(EventRow[] rows, DateOnly end, Random random)
    {
        var start = end.AddDays(1).AddMonths(-random.Next(2, 7));
        var middle = random.GetItems(rows, 1)[0];
        double Distance(EventRow row) => double.Hypot(row.X - middle.X, row.Y - middle.Y);

        double radius = rows.Select(Distance).Order().ElementAt(rows.Length / 5);
        return Array.FindAll(rows, row => row.Date < start || Distance(row) > radius);
    }

    private static double Between(double low, double high, Random random) => low + ((high - low) * random.NextDouble());

    private static EventRow[] Changed(EventRow[] rows, double share, Random random, Func<EventRow, EventRow> change) =>
        Array.ConvertAll(rows, row => random.NextDouble() < share ? change(row) : row);
}
