using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Checks;

/// <summary>Sound records with Poisson counts, and what the checks make of them.</summary>
internal static class Records
{
    public static DateSpan TwoYears { get; } = Span("2022-01-01", "2023-12-31");

    /// <summary>Ten events a day over 2022 and 2023.</summary>
    public static List<EventRow> Steady { get; } = Poisson(TwoYears, _ => 10);

    public static List<EventRow> Poisson(DateSpan days, Func<DateOnly, double> rateOn, int seed = 1)
    {
        var random = new Random(seed);
        double Wait() => -Math.Log(1 - random.NextDouble());

        var rows = new List<EventRow>();
        for (var day = days.First; day <= days.Last; day = day.AddDays(1))
        {
            for (double time = Wait(); time < rateOn(day); time += Wait())
            {
                rows.Add(new EventRow(1000 * random.NextDouble(), 1000 * random.NextDouble(), day));
            }
        }

        return rows;
    }

    public static bool IsIn(this EventRow row, string first, string last) => row.Date >= Date(first) && row.Date <= Date(last);

    /// <summary>With one row in so many changed.</summary>
    public static IEnumerable<EventRow> Changing(
        this IEnumerable<EventRow> rows, int oneIn, Func<EventRow, EventRow> change) =>
        rows.Select((row, index) => index % oneIn == 0 ? change(row) : row);

    /// <summary>The codes of the warnings of a run by month.</summary>
    public static string[] Alarms(IEnumerable<EventRow> rows, AnalysisOptions? options = null) =>
        Predict(rows, options ?? Monthly).Alarms();

    public static string[] Alarms(this AnalysisResult result) => [.. WarningsOfChecks(result).Select(each => each.Code)];

    /// <summary>The message of the only warning, which must have this code.</summary>
    public static string Only(this AnalysisResult result, string code)
    {
        Assert.Equal([code], result.Alarms());
        return WarningsOfChecks(result).Single().Message;
    }

    /// <summary>That the totals vary is the method's concern, and no fault of the record.</summary>
    private static IEnumerable<Diagnostic> WarningsOfChecks(AnalysisResult result) =>
        result.Diagnostics.Where(finding => finding is { Severity: Severity.Warning, Code: not "unsteady-totals" });
}
