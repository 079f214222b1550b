using GeoIntensity.Checks.Measures;
using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>Finds a trickle of rows before recording really began, such as old offences that were reported later.</summary>
internal sealed class ThinStart : IRecordCheck
{
    private const double Chance = 1e-5;

    /// <summary>With a larger share of the rows, the start is the record, and what follows it a busy spell.</summary>
    private const double MostShare = 0.2;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        if (record.Schedule.SilenceIsZero)
        {
            yield break;
        }

        var series = record.SeriesOver(record.Recording!.Span).Reversed();
        if (Lull.AtEnd(series) is { } lull && lull.Rows <= MostShare * series.AllRows && lull.IsRarerThan(Chance))
        {
            var finding = GapMessages.ThinStart(lull.Days, (long)lull.Rows, lull.WholeExpected);
            yield return new Finding(finding) { Days = [lull.Days] };
        }
    }
}
