using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Placement;

/// <summary>Marks the rows at given points as filtered, whatever form their file keeps its locations in.</summary>
internal sealed class SkippedLocations
{
    private readonly Coordinate[] points;
    private readonly bool[] found;

    private SkippedLocations(IReadOnlyList<Coordinate> points)
    {
        this.points = [.. points];
        found = new bool[points.Count];
    }

    /// <summary>The same sources in the same order. None is touched until it is used.</summary>
    public static IReadOnlyList<IEventSource> Around(IReadOnlyList<IEventSource> sources, IReadOnlyList<Coordinate> points)
    {
        if (points.Count == 0)
        {
            return sources;
        }

        var skipped = new SkippedLocations(points);
        return [.. sources.Select((source, index) => new SkippingSource(source, skipped, isLast: index == sources.Count - 1))];
    }

    private IEnumerable<Diagnostic> Unused() =>
        points.Where((_, index) => !found[index]).Select(point => LocationMessages.NothingToSkip(point.X, point.Y));

    private EventRow Screen(in EventRow row)
    {
        for (int index = 0; index < points.Length; index++)
        {
            if (row.X == points[index].X && row.Y == points[index].Y && row.Cell is null)
            {
                found[index] = true;
                return row with { Status = RowStatus.Filtered };
            }
        }

        return row;
    }

    private sealed class SkippingSource(IEventSource source, SkippedLocations skipped, bool isLast) : IEventSource
    {
        public string Name => source.Name;

        public CoordinateSystem? Crs => source.Crs;

        public SourceTraits Traits => source.Traits;

        public IReadOnlyList<string> Notes => source.Notes;

        public IReadOnlyList<Diagnostic> Diagnostics => [.. source.Diagnostics, .. isLast ? skipped.Unused() : []];

        public void Read(IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation) =>
            source.Read([.. sinks.Select(sink => new SkippingSink(sink, skipped))], progress, cancellation);
    }

    private sealed class SkippingSink(IEventSink sink, SkippedLocations skipped) : IEventSink
    {
        private EventRow[] batch = [];

        public void Add(ReadOnlySpan<EventRow> rows)
        {
            batch = batch.Length < rows.Length ? new EventRow[rows.Length] : batch;
            for (int index = 0; index < rows.Length; index++)
            {
                batch[index] = skipped.Screen(rows[index]);
            }

            sink.Add(batch.AsSpan(0, rows.Length));
        }
    }
}
