using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Running;

/// <summary>
/// Predicts a tiny made-up town on a spare core while the files are read. On a city, loading and compiling the statistics
/// takes longer than running them, and this has it done by the time that the counts are ready.
/// </summary>
internal static class WarmUp
{
    private const int Side = 4;
    private const int Months = 4;

    /// <summary>Nothing waits for it, and nothing reads its result.</summary>
    public static void Start(AnalysisOptions options)
    {
        int threads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);
        if (threads > 1 && options.Intervals.Method is (IntervalMethod.Adaptive or IntervalMethod.CellMean))
        {
            new Thread(() => Rehearse(options.Intervals.Method)) { IsBackground = true }.Start();
        }
    }

    public static void Rehearse(IntervalMethod method)
    {
        var cells = new CellCounts[Side * Side];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            // Uneven enough that some trials need a refit.
            var counts = new int[Months];
            for (int month = 0; month < Months; month++)
            {
                counts[month] = cell * cell * (month + 3) % 17;
            }

            cells[cell] = new CellCounts([cell % Side, cell / Side], counts) { Width = 1 };
        }

        var dates = new DatedPeriod[Months + 1];
        for (int month = 0; month < dates.Length; month++)
        {
            var first = DateOnly.MinValue.AddYears(2000).AddMonths(month);
            dates[month] = new DatedPeriod { First = first, Last = first.AddMonths(1).AddDays(-1) };
        }

        var table = new CountTable(cells).WithDates(dates[..Months], dates[Months..]);
        var alone = new IntervalOptions { Method = method, Threads = 1 };
        Intervals.Predict(table, alone);
        Changes.Find(table, alone);
    }
}
