using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>Finds counts that hold all the events so far, as many tables of cases do, in place of each date's own.</summary>
internal static class RunningTotals
{
    /// <summary>The counts of an outbreak may well rise on fewer dates in a row.</summary>
    private const int FewestDates = 12;

    private const int FewestRises = 30;

    /// <summary>Corrections make a running total fall now and then. True counts fall about as often as they rise.</summary>
    private const int RisesPerFall = 25;

    public static IEnumerable<Diagnostic> Findings(Dataset data, int column, List<SampledRow> rows)
    {
        var rises = 0;
        var falls = 0;
        foreach (var site in rows.GroupBy(row => row.Site))
        {
            var byDay = site.GroupBy(row => row.Day).OrderBy(day => day.Key);
            long[] totals = [.. byDay.Select(day => day.Sum(row => (long)row.Count))];
            for (var at = 1; at < totals.Length; at++)
            {
                rises += totals[at] > totals[at - 1] ? 1 : 0;
                falls += totals[at] < totals[at - 1] ? 1 : 0;
            }
        }

        var areRunning = rises >= Math.Max(FewestRises, RisesPerFall * falls)
            && rows.DistinctBy(row => row.Day).Count() >= FewestDates;
        var share = (double)rises / (rises + falls);
        return areRunning ? [RowMessages.CountsAccumulate(data.Name, data.Columns[column], share)] : [];
    }
}
