using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>Events held in memory. Immutable.</summary>
public sealed class EventList : IEventSource
{
    private const int BatchRows = 4096;

    private readonly EventRow[] rows;

    /// <summary>Copies the rows and numbers them from 1.</summary>
    /// <param name="rows">The events.</param>
    /// <param name="crs">The system of their coordinates; null to take the study area's.</param>
    /// <param name="name">What messages call them.</param>
    public EventList(IEnumerable<EventRow> rows, CoordinateSystem? crs, string name = "events")
    {
        this.rows = [.. rows.Select((row, index) => row with { Number = index + 1 })];
        Crs = crs;
        Name = name;
        Traits = new SourceTraits
        {
            HasCounts = Array.Exists(this.rows, row => row.Count != 1),
            HasLabels = Array.Exists(this.rows, row => row.Label is not null),
            NamesCells = Array.Exists(this.rows, row => row.Cell is not null),
            HasEventIds = Array.Exists(this.rows, row => row.EventId is not null),
            HasWeights = Array.Exists(this.rows, row => row.Weight is not null),
        };
    }

    /// <inheritdoc/>
    public string Name { get; }

    /// <inheritdoc/>
    public CoordinateSystem? Crs { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes => [];

    /// <inheritdoc/>
    public SourceTraits Traits { get; }

    /// <inheritdoc/>
    public void Read(IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(sinks);
        long taken = 0;
        long TakeBatch() => Interlocked.Add(ref taken, BatchRows) - BatchRows;
        void Feed(int sink)
        {
            for (long start = TakeBatch(); start < rows.Length; start = TakeBatch())
            {
                cancellation.ThrowIfCancellationRequested();
                sinks[sink].Add(rows.AsSpan((int)start, (int)Math.Min(BatchRows, rows.Length - start)));
                progress?.Report(new ProgressUpdate("events", start, rows.Length));
            }
        }

        Workers.ForEach(sinks.Count, sinks.Count, Feed, cancellation);
    }

    internal static EventList Of(IEnumerable<Point> points, IEnumerable<DateOnly>? dates, CoordinateSystem crs)
    {
        EventRow[] rows = [.. points.Select(RowAt)];
        DateOnly[]? days = dates?.ToArray();
        return days is null || days.Length == rows.Length
            ? new EventList(rows.Select((row, index) => row with { Date = days?[index] }), crs)
            : throw new ArgumentException("Give one date for each event.", nameof(dates));
    }

    private static EventRow RowAt(Point? point) =>
        point is { IsEmpty: false } ? new EventRow(point.X, point.Y) : new EventRow(double.NaN, double.NaN);
}
