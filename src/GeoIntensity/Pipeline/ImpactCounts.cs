using System.Runtime.InteropServices;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.Counting;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using GeoIntensity.Zones;

namespace GeoIntensity.Pipeline;

/// <summary>One group's events by spot, with the spots of each piece of the treated area.</summary>
/// <param name="Record">The spots.</param>
/// <param name="SpotsOfPiece">By the piece's index.</param>
/// <param name="Unit">What one of the record's events stands for: 1, or so much harm.</param>
internal sealed record SpotCounts(SchemeRecord Record, ILookup<int, int> SpotsOfPiece, double Unit);

/// <summary>
/// Counts the rows again, in spots that do not depend on the run's cells: squares well below the sites' size, or else the
/// street units or named cells themselves. Memory follows the spots and periods that have events.
/// </summary>
internal sealed class ImpactCounts
{
    /// <summary>A small site is at least so many spots wide, and the study area so many.</summary>
    private const double SpotsAcrossSite = 4, SpotsAcrossArea = 64;

    /// <summary>Spots grow until no more pairs of a spot and a period can have events.</summary>
    private const double MostEntries = 4e6;

    private readonly CountedEvents counted;
    private readonly TreatedArea area;
    private readonly CutRecord record;

    /// <summary>In metres; null where spots are units.</summary>
    private readonly double? side;

    /// <summary>By unit, its piece; null where spots are squares.</summary>
    private readonly int[]? pieceOfUnit;

    private readonly ILookup<string?, KeyValuePair<SpotEntry, decimal>> eventsByGroup;
    private readonly ILookup<string?, KeyValuePair<SpotEntry, decimal>> harmByGroup;
    private readonly ILookup<string?, KeyValuePair<string, double>> squaredWeightsByGroup;

    public ImpactCounts(CountedEvents counted, TreatedArea area, CutRecord record, RunLog log)
    {
        this.counted = counted;
        this.area = area;
        this.record = record;
        bool byUnit = counted.Frame.Streets is not null || counted.Sources.Any(source => source.Source.Traits.NamesCells);
        pieceOfUnit = byUnit ? ImpactUnits.Of(area, counted.Frame.Grid, log.Cancellation) : null;
        side = byUnit ? null : SpotSide();

        var plane = counted.Frame.Area;
        CoordinateTransform[] toPlane = [.. counted.Sources.Select(source => plane.Transform(source.Crs, plane.Plane))];
        var sinks = UsedRows.Visit(counted.Counts, () => new SpotSink(this, toPlane), log);
        eventsByGroup = sinks.SelectMany(sink => sink.Events).ToLookup(entry => entry.Key.Group);
        harmByGroup = sinks.SelectMany(sink => sink.Harm).ToLookup(entry => entry.Key.Group);
        squaredWeightsByGroup = sinks.SelectMany(sink => sink.SquaredWeights).ToLookup(entry => (string?)entry.Key);
    }

    /// <summary>A piece's area in spots; 0 where it holds no unit.</summary>
    public double SizeOf(int piece) => pieceOfUnit?.AsSpan().Count(piece) ?? area.Pieces[piece].Shape.Area / (side * side)!.Value;

    public SpotCounts EventsOf(GroupCounts group) => SpotsOf(eventsByGroup[group.Name], unit: 1);

    /// <summary>
    /// The sums of the events' weights; null where none has any. In units of Σw² / Σw, such a compound Poisson sum has a
    /// variance equal to its mean, and can be judged as a count is.
    /// </summary>
    public SpotCounts? HarmOf(GroupCounts group)
    {
        double harm = (double)harmByGroup[group.Name].Sum(entry => entry.Value);
        double squares = squaredWeightsByGroup[group.Name ?? ""].Sum(entry => entry.Value);

        // Single precision hides the order in which threads added the squares.
        return harm > 0 ? SpotsOf(harmByGroup[group.Name], unit: (float)(squares / harm)) : null;
    }

    private SpotCounts SpotsOf(IEnumerable<KeyValuePair<SpotEntry, decimal>> entries, double unit)
    {
        var bySpot = entries.ToLookup(entry => entry.Key.Spot);
        var observed = pieceOfUnit?.Select((piece, index) => new SpotKey(index, 0, piece)).Where(key => IsObserved(key.Column));
        SpotKey[] keys = [.. observed ?? bySpot.Select(spot => spot.Key).OrderBy(key => (key.Column, key.Row, key.Piece))];

        EventSpot SpotAt(SpotKey key)
        {
            var (x, y) = side is { } meters
                ? ((key.Column + 0.5) * meters, (key.Row + 0.5) * meters)
                : counted.Frame.Grid.Cells[key.Column].Center;
            var byPeriod = bySpot[key].GroupBy(entry => entry.Key.Period, entry => entry.Value);
            (int, double)[] counts = [.. byPeriod.Select(same => (same.Key, (double)same.Sum() / unit)).Order()];
            return new EventSpot { X = x, Y = y, Counts = counts, Compares = key.Piece == TreatedArea.Compared };
        }

        var spots = new SchemeRecord
        {
            Spots = Array.ConvertAll(keys, SpotAt),
            SpotSide = side,
            Periods = record.Periods.Length,
            Dates = record.Dates,
        };
        return new SpotCounts(spots, Enumerable.Range(0, keys.Length).ToLookup(spot => keys[spot].Piece), unit);
    }

    private bool IsObserved(int unit) => counted.Frame.Unobserved?[unit] != true;

    /// <summary>A small site's width over a power of two, so that placebos of just its size can be made.</summary>
    private double SpotSide()
    {
        // The lower quartile, since a clipped site may leave slivers.
        double[] areas = [.. area.Pieces.Where(piece => piece.Site is not null).Select(piece => piece.Shape.Area).Order()];
        var whole = counted.Frame.Area;
        double meters = Math.Sqrt(areas[areas.Length / 4]) / SpotsAcrossSite;
        while (meters > Math.Sqrt(whole.Area) / SpotsAcrossArea)
        {
            meters /= 2;
        }

        double series = (double)record.Periods.Length * counted.Counts.Groups.Count;
        bool IsTooFine() => Math.Min(counted.Counts.Rows.Used, series * whole.Area / (meters * meters)) > MostEntries
            ? meters < Math.Sqrt(whole.Area) / SpotsAcrossArea
            : whole.Shape.EnvelopeInternal.Diameter / meters > MostEntries;
        while (IsTooFine())
        {
            meters *= 2;
        }

        return meters;
    }

    /// <summary>A square's column and row, or a unit's index and 0; and the piece, since a square may be cut.</summary>
    private readonly record struct SpotKey(int Column, int Row, int Piece);

    private readonly record struct SpotEntry(string? Group, SpotKey Spot, int Period);

    private sealed class SpotSink(ImpactCounts counts, CoordinateTransform[] toPlane) : IUsedRowSink
    {
        private const double LargestWeight = 1e12;

        private readonly bool byGroup = counts.counted.Counts.Groups[0].Name is not null;
        private int source;

        // Decimal sums are exact, so they do not depend on the rows' order.
        public Dictionary<SpotEntry, decimal> Events { get; } = [];

        public Dictionary<SpotEntry, decimal> Harm { get; } = [];

        public Dictionary<string, double> SquaredWeights { get; } = [];

        public void BeginSource(int source) => this.source = source;

        public void Add(in EventRow row, int period, int cell)
        {
            if (row.Count == 0)
            {
                return;
            }

            string? group = byGroup ? PassCounts.GroupOf(row) : null;
            var entry = new SpotEntry(group, SpotOf(row, cell), counts.record.PeriodOf(row, period));
            CollectionsMarshal.GetValueRefOrAddDefault(Events, entry, out _) += row.Count;
            if (row.Weight is > 0 and var given)
            {
                double weight = Math.Min(given, LargestWeight);
                CollectionsMarshal.GetValueRefOrAddDefault(Harm, entry, out _) += Math.Round((decimal)weight, 9) * row.Count;
                CollectionsMarshal.GetValueRefOrAddDefault(SquaredWeights, group ?? "", out _) += weight * weight * row.Count;
            }
        }

        private SpotKey SpotOf(in EventRow row, int cell)
        {
            if (counts.side is not { } side)
            {
                return new SpotKey(cell, 0, counts.pieceOfUnit![cell]);
            }

            var (x, y) = toPlane[source].Apply(row.X, row.Y);
            return new SpotKey((int)Math.Floor(x / side), (int)Math.Floor(y / side), counts.area.Locate(x, y));
        }
    }
}
