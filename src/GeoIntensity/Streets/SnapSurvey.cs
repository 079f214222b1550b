using GeoIntensity.Events;
using GeoIntensity.Grids;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Streets;

/// <summary>
/// How far a sample of the events lies from the streets, which sets the snapping distance and shows a shifted span.
/// </summary>
internal sealed class SnapSurvey
{
    /// <summary>In metres: the distances that can be chosen. Beyond 100 m an event is on some other street.</summary>
    public static readonly double[] Choices = [30, 40, 50, 75, 100];

    /// <summary>
    /// Errors of position have long tails: 4 medians hold 94% of an exponential distribution, and 99% of a half-normal one.
    /// </summary>
    private const double MediansHeld = 4;

    private const int SampleSize = 20_000;

    /// <summary>In metres: any greater distance counts as this.</summary>
    private const double Farthest = 200;

    /// <summary>With the rows' dates in order.</summary>
    private readonly (DateOnly? Date, double Distance)[] sample;

    public SnapSurvey(IReadOnlyList<PlacedSource> sources, DateBins bins, StreetGrid grid, StudyArea area, RunLog log)
    {
        var screens = RowScreen.For(sources, bins, CellFinder.Within(area));
        var all = new HashSample<SampledEvent>(SampleSize);
        Array.ForEach(EventPass.Run(sources, "survey", () => new EventSampler(screens), log), part => all.Absorb(part.Sample));

        var toPlane = sources.Select(source => area.Transform(source.Crs, area.Plane)).ToList();
        (DateOnly?, double) Measured(int index)
        {
            var (source, x, y, date) = all.Items[index];
            (x, y) = toPlane[source].Apply(x, y);
            return (date, Math.Min(Farthest, grid.Nearest(x, y, Farthest).Distance));
        }

        sample = Workers.Map(all.Items.Count, log.Threads, Measured, log.Cancellation);
        Array.Sort(sample);
    }

    /// <summary>In metres; null where no row has a location.</summary>
    public double? Median => sample.Length == 0 ? null : ShiftedSpan.MedianOf(sample.Select(row => row.Distance));

    public double ChosenSnap => Choices.FirstOrDefault(choice => !(choice < MediansHeld * Median), Choices[^1]);

    public Diagnostic? ShiftWarning() =>
        ShiftedSpan.Find(
            [.. sample.Where(row => row.Date is not null).Select(row => (row.Date!.Value, row.Distance))]) is { } found
            ? StreetMessages.SpanFitsWorse(found.Days, found.Median, found.OthersMedian, found.Position)
            : null;

    private readonly record struct SampledEvent(int Source, double X, double Y, DateOnly? Date);

    private sealed class EventSampler(RowScreen[] screens) : IPassSink
    {
        public HashSample<SampledEvent> Sample { get; } = new(SampleSize);

        public void Add(int source, ReadOnlySpan<EventRow> rows)
        {
            foreach (ref readonly var row in rows)
            {
                ulong hash = StableHash.Mix(StableHash.OfPlace(row.X, row.Y, null), row.Date?.DayNumber ?? 0);
                if (row.Cell is null && Sample.Wants(hash) && screens[source].Classify(row, out _, out _) == RowFate.Inside)
                {
                    Sample.Add(hash, new SampledEvent(source, row.X, row.Y, row.Date));
                }
            }
        }
    }
}
