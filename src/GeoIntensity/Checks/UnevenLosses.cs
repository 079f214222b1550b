using GeoIntensity.Checks.Measures;
using GeoIntensity.Counting;
using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds periods that lose far more of their rows than the others, as when the latest rows are yet to be geocoded or a
/// file changes its coordinate system midway. They are few in the whole record, and most of what a forecast goes by.
/// </summary>
internal sealed class UnevenLosses : IRecordCheck
{
    /// <summary>A period stands out where it loses twice the usual share and this much more.</summary>
    private const double Excess = 0.1;

    /// <summary>Fewer lost rows than this can be one incident.</summary>
    private const int FewestRows = 10;

    /// <summary>How far the lost rows must lie above the usual share, in binomial standard deviations.</summary>
    private const double Deviations = 5;

    /// <summary>Where more than this usually lies outside, the file covers more than the area, and the share may vary.</summary>
    private const double UsuallyOutside = 0.05;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var eventCounts = record.Counts!;
        var periods = eventCounts.Timeline.Periods;
        if (periods.Count < 2 || eventCounts.Rows.Invalid + eventCounts.Rows.Outside < FewestRows)
        {
            yield break;
        }

        var losses = Losses(eventCounts);
        double usual = UsualShare(losses, loss => loss.Lost);
        bool StandsOut(int period) => losses[period].Lost >= ((2 * usual) + Excess) * losses[period].Rows;

        // From the end, since the latest run matters most. A period without rows breaks no run.
        for (int last = periods.Count - 1; last >= 0; last--)
        {
            int first = last + 1;
            while (losses[last].Rows > 0 && first > 0 && StandsOut(first - 1))
            {
                first--;
            }

            long rows = losses[first..(last + 1)].Sum(loss => loss.Rows);
            long lost = losses[first..(last + 1)].Sum(loss => loss.Lost);
            if (lost >= FewestRows && lost - (usual * rows) >= Deviations * Math.Sqrt(usual * rows))
            {
                var days = new DateSpan(periods[first].First, periods[last].Last);
                bool isAtEnd = last == periods.Count - 1 && first > 0;
                yield return new Finding(GapMessages.RowsLost(days, lost, rows, usual, isAtEnd)) { Days = [days] };
                yield break;
            }

            last = Math.Min(last, first);
        }
    }

    private static Loss[] Losses(EventCounts eventCounts)
    {
        Loss In(int period)
        {
            var groups = CellSums.In(eventCounts, period);
            long invalid = groups.Sum(counts => counts.Invalid?.Values.Sum() ?? 0);
            long outside = groups.Sum(counts => counts.Outside);
            return new Loss(invalid + outside + groups.Sum(counts => counts.Used + counts.Unobserved), invalid, outside);
        }

        Loss[] losses = [.. Enumerable.Range(0, eventCounts.Timeline.Count).Select(In)];
        bool coversMore = UsualShare(losses, loss => loss.Outside) > UsuallyOutside;
        return coversMore ? Array.ConvertAll(losses, loss => loss with { Outside = 0 }) : losses;
    }

    /// <summary>The median over the periods, or the mean where they have too few rows for a median to tell.</summary>
    private static double UsualShare(Loss[] losses, Func<Loss, long> lost)
    {
        double[] shares = [.. losses.Where(loss => loss.Rows >= FewestRows).Select(loss => (double)lost(loss) / loss.Rows)];
        Array.Sort(shares);
        double mean = (double)losses.Sum(lost) / Math.Max(1, losses.Sum(loss => loss.Rows));
        double median = 2 * shares.Length > losses.Length ? shares[(shares.Length - 1) / 2] : mean;
        return median > 0 ? median : Math.Min(mean, Excess / 2);
    }

    private sealed record Loss(long Rows, long Invalid, long Outside)
    {
        public long Lost => Invalid + Outside;
    }
}
