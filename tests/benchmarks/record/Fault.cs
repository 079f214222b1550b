namespace GeoIntensity.Benchmarks;

/// <summary>A fault to plant in a record that ends on a given day, and the code that must name it.</summary>
internal sealed record Fault(string Name, string Code, Func<EventRow[], DateOnly, Random, EventRow[]> Plant)
{
    public static Fault[] All { get; } =
    [
        new("Outage of 7 to 60 days", "recording-gap", Outage),
        new("Lag: delays of up to 10 to 45 days", "incomplete-period", EvenDelays),
        new("Lag: exponential delays, mean 5 to 20 days", "incomplete-period", ExponentialDelays),
        new("Lag: 20% to 50% of the last 10 to 30 days", "incomplete-period", MissingBatch),
        new("Stray date, 14 days to 10 years off", "stray-date", StrayDates),
    ];

    /// <summary>Somewhere in the last year, with at least a day of recording after it.</summary>
    private static EventRow[] Outage(EventRow[] rows, DateOnly end, Random random)
    {
        int days = random.Next(7, 61);
        var last = end.AddDays(-random.Next(1, 366 - days));
        return Array.FindAll(rows, row => row.Date > last || row.Date <= last.AddDays(-days));
    }

    private static EventRow[] EvenDelays(EventRow[] rows, DateOnly end, Random random)
    {
        int longest = random.Next(10, 46);
        return Arrived(rows, end, random, age => age / longest);
    }

    private static EventRow[] ExponentialDelays(EventRow[] rows, DateOnly end, Random random)
    {
        int mean = random.Next(5, 21);
        return Arrived(rows, end, random, age => 1 - Math.Exp(-age / mean));
    }

    private static EventRow[] MissingBatch(EventRow[] rows, DateOnly end, Random random)
    {
        int days = random.Next(10, 31);
        double share = 0.2 + (0.3 * random.NextDouble());
        return Arrived(rows, end, random, age => age < days ? share : 1);
    }

    /// <summary>One to three rows, before the start or after the end. The distance is even on a log scale.</summary>
    private static EventRow[] StrayDates(EventRow[] rows, DateOnly end, Random random)
    {
        var start = rows.Min(row => row.Date!.Value);
        EventRow Stray()
        {
            int days = (int)(14 * Math.Pow(3653.0 / 14, random.NextDouble()));
            return rows[random.Next(rows.Length)] with { Date = random.Next(2) == 0 ? start.AddDays(-days) : end.AddDays(days) };
        }

        return [.. rows, .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Stray())];
    }

    /// <summary>The rows that have come by the end of the last day, given the share that has at each age in days.</summary>
    private static EventRow[] Arrived(EventRow[] rows, DateOnly end, Random random, Func<double, double> shareAt) =>
        Array.FindAll(rows, row => random.NextDouble() < shareAt(end.DayNumber - row.Date!.Value.DayNumber + 0.5));
}
