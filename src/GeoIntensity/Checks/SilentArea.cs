using GeoIntensity.Checks.Measures;
using GeoIntensity.Counting;
using GeoIntensity.Grids;
using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds a part of the map that had its steady share of the events and has none in the latest periods, as when one
/// district stops reporting to a shared file. Places whose events come and go, like wildfires, are no such thing.
/// </summary>
internal sealed class SilentArea : IRecordCheck
{
    /// <summary>A silence that lacks so many events has a chance of e⁻²⁰, which allows for all the windows tried.</summary>
    private const double FewestExpected = 20;

    /// <summary>A smaller share of the map's events can be one shop that closed.</summary>
    private const double LeastShare = 0.03;

    /// <summary>Neighbouring districts leave a few events in any rectangle.</summary>
    private const double MostLeft = 0.04;

    /// <summary>A steady place never had less than this of its share, over at least so many earlier stretches.</summary>
    private const double SteadyShare = 0.3, FewestStretches = 3;

    /// <summary>The longest silence is compared with half a year or more before it, even by weeks.</summary>
    private const int MostPeriods = 96;

    private const int ShortestDays = 7;

    private static readonly int[] Sizes = [1, 2, 3, 4, 6, 8, 12, 16, 24, BlockCounts.Side];

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var eventCounts = record.Counts!;
        var periods = eventCounts.Timeline.Periods;
        if (record.Schedule.SilenceIsZero
            || periods.Count <= FewestStretches
            || eventCounts.Pass.Counts.Cells.Grid?.Cells is not { Count: > 1 } cells
            || !CellSums.Fit(eventCounts))
        {
            yield break;
        }

        int first = Math.Max(0, periods.Count - MostPeriods);
        var counts = new BlockCounts(eventCounts, cells, first);
        if (Likeliest(counts) is not { } silence)
        {
            yield break;
        }

        var days = new DateSpan(periods[first + silence.Start].First, periods[^1].Last);
        if (days.Days >= ShortestDays && !record.Explains(days))
        {
            bool IsSilent(int cell) => silence.Window.Holds(counts.BlockOf(cell));
            string[] ids = Busiest(eventCounts, cells, first..(first + silence.Start), IsSilent);
            long expected = (long)Math.Round(silence.Expected);
            yield return new Finding(GapMessages.AreaSilent(ids, days, silence.Events, expected)) { Days = [days] };
        }
    }

    /// <summary>The silence that lacks the most events; null where there is none.</summary>
    private static Silence? Likeliest(BlockCounts counts)
    {
        Silence? best = null;
        foreach (int width in Sizes)
        {
            foreach (int height in Sizes)
            {
                // A large window need not be tried at every block.
                for (int left = 0; left + width <= BlockCounts.Side; left += 1 + (width / 8))
                {
                    for (int bottom = 0; bottom + height <= BlockCounts.Side; bottom += 1 + (height / 8))
                    {
                        best = InWindow(counts, new BlockRectangle(left, bottom, width, height), best) ?? best;
                    }
                }
            }
        }

        return best;
    }

    /// <summary>The window's longest silence, where that beats the best so far.</summary>
    private static Silence? InWindow(BlockCounts counts, BlockRectangle window, Silence? best)
    {
        Silence? found = null;
        int end = counts.Periods;
        for (int start = end - 1; start >= FewestStretches; start--)
        {
            double earlier = counts.In(window, 0, start);
            double share = earlier / Math.Max(1, counts.In(BlockRectangle.All, 0, start));
            int events = counts.In(window, start, end);
            int elsewhere = counts.In(BlockRectangle.All, start, end) - events;

            // The slower half of its past sets its rate, which one huge count then cannot raise.
            int middle = start / 2;
            double firstHalf = counts.In(window, 0, middle);
            double atOwnRate = (end - start) * Math.Min(firstHalf / middle, (earlier - firstHalf) / (start - middle));

            // The lower of what its share and its own rate suggest, so that a burst elsewhere makes no silence here.
            double expected = share < 1 ? Math.Min(elsewhere * share / (1 - share), atOwnRate) : 0;
            if (share < LeastShare || events > SteadyShare * expected)
            {
                break;
            }

            var rival = found ?? best;
            bool isSilent = expected >= FewestExpected && events <= MostLeft * expected;
            if (isSilent && Silence.Weigh(events, expected) > (rival?.Weight ?? 0))
            {
                var silence = new Silence(window, start, events, expected);
                found = WasSteady(counts, silence, share) ? silence : found;
            }
        }

        return found;
    }

    /// <summary>Whether each earlier stretch that should have had a fair number of events did have them.</summary>
    private static bool WasSteady(BlockCounts counts, Silence silence, double share)
    {
        int start = 0;
        for (int end = 1; end <= silence.Start; end++)
        {
            while (share * counts.In(BlockRectangle.All, start + 1, end) >= FewestExpected)
            {
                start++;
            }

            double expected = share * counts.In(BlockRectangle.All, start, end);
            if (expected >= FewestExpected && counts.In(silence.Window, start, end) < SteadyShare * expected)
            {
                return false;
            }
        }

        return counts.In(silence.Window, 0, silence.Start) >= FewestStretches * FewestExpected;
    }

    /// <summary>The ids of the chosen cells that had events, the busiest first.</summary>
    private static string[] Busiest(EventCounts eventCounts, CellSet cells, Range periods, Func<int, bool> isChosen)
    {
        int[] events = CellSums.ByCell(eventCounts, periods.Start.Value, periods.End.Value);
        var chosen = Enumerable.Range(0, cells.Count).Where(cell => events[cell] > 0 && isChosen(cell));
        return [.. chosen.OrderByDescending(cell => events[cell]).Select(cell => cells[cell].Id)];
    }

    private sealed record Silence(BlockRectangle Window, int Start, int Events, double Expected)
    {
        public double Weight => Weigh(Events, Expected);

        /// <summary>The Poisson log likelihood ratio of the count that was seen against that which was expected.</summary>
        public static double Weigh(int events, double expected) =>
            expected - events + (events > 0 ? events * Math.Log(events / expected) : 0);
    }
}
