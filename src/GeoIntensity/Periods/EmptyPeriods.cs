using static GeoIntensity.Messages.Phrases;
using static GeoIntensity.Wording;

namespace GeoIntensity.Periods;

/// <summary>Notices periods without any event amid busy ones, which usually means that records are missing.</summary>
internal static class EmptyPeriods
{
    public static string? Warning(IReadOnlyList<DateSpan> periods, long[] totals)
    {
        long[] busy = Array.FindAll(totals, total => total > 0);
        if (busy.Length == 0 || busy.Length == totals.Length)
        {
            return null;
        }

        // At a Poisson mean m, one of T periods is empty by chance with probability below T·exp(−m). Warn below 1%.
        Array.Sort(busy);
        long usual = busy[(busy.Length - 1) / 2];
        if (usual < Math.Log(100.0 * totals.Length))
        {
            return null;
        }

        string[] empty = [.. periods.Where((_, period) => totals[period] == 0).Select(period => period.ToString())];
        return Say($"No event at all in {Count(empty.Length, "period")} ({Examples(empty)}), while the others hold about {usual:N0} each. They count as zeros and lower the forecast; if records are missing there, use --from, --to or --history.");
    }
}
