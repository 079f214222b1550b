using GeoIntensity.CoordinateSystems.Shapes;
using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>The segments and junctions of a layer of streets, inside a study area.</summary>
internal sealed class StreetNetwork
{
    public const double DefaultSegmentLength = 200;

    /// <summary>In metres: lines this far beyond the area's bounds still shape the units at its edge.</summary>
    private const double Margin = 2000;

    /// <summary>In metres: a shorter remnant of a unit only touches the area.</summary>
    private const double ShortestUnit = 0.1;

    /// <summary>Where more units than this share meet no other, the lines are probably no network.</summary>
    private const double MostIsolated = 0.5;

    private readonly ShapeLayer layer;
    private readonly StudyArea area;
    private readonly List<Diagnostic> findings = [];

    /// <param name="layer">Lines, with their system settled.</param>
    /// <param name="area">What they are clipped to.</param>
    /// <param name="segmentLength">The longest segment in metres; null for the default.</param>
    /// <param name="threads">The most threads.</param>
    /// <param name="cancellation">Stops the work.</param>
    public StreetNetwork(ShapeLayer layer, StudyArea area, double? segmentLength, int threads, CancellationToken cancellation)
    {
        this.layer = layer;
        this.area = area;
        var lines = OnPlane(threads, cancellation);
        IsStored = layer.Shapes.All(shape => shape is { Id: not null, Street.StoredKind: not null });
        if (IsStored && segmentLength is not null)
        {
            throw StreetMessages.StoredIsCut(layer.Name);
        }

        SegmentLength = segmentLength ?? DefaultSegmentLength;
        var whole = IsStored ? Stored(lines) : Cut(lines, cancellation);
        var clipped = Workers.Map(whole.Length, threads, unit => Clipped(whole[unit]), cancellation);
        Units = [.. clipped.OfType<NetworkUnit>()];
        if (Units.Length == 0)
        {
            throw StreetMessages.NoneInArea(layer.Name);
        }

        Cells = UnitTopology.Of(Units);
        int isolated = Cells.Count(cell => cell.Adjoining.Count == 0);
        if (isolated > 1 && isolated > MostIsolated * Units.Length)
        {
            findings.Add(StreetMessages.Disconnected(layer.Name, isolated, Units.Length));
        }
    }

    public NetworkUnit[] Units { get; }

    /// <summary>The same units as the statistics need them.</summary>
    public StreetCell[] Cells { get; }

    /// <summary>Whether the layer is one that a run wrote, whose features are the units.</summary>
    public bool IsStored { get; }

    public double SegmentLength { get; }

    /// <summary>How far from a street an event could lie in the run that stored the layer.</summary>
    public double? StoredSnap => IsStored ? layer.Shapes.Max(shape => shape.Street!.StoredSnap) : null;

    public IReadOnlyList<Diagnostic> Diagnostics => findings;

    /// <summary>The lines of a geometry that have a length.</summary>
    public static IEnumerable<LineString> LinesOf(Geometry geometry) =>
        Parts.Of(geometry).OfType<LineString>().Where(line => line.Length > 0);

    /// <summary>By feature; none for one that lies far from the area.</summary>
    private Coordinate[][][] OnPlane(int threads, CancellationToken cancellation)
    {
        var toPlane = area.Transform(layer.Crs!, area.Plane);
        var reach = Box.Of(area.Shape).Grow(Margin);
        Coordinate Moved(Coordinate point) => toPlane.Apply(point.X, point.Y) is var (x, y) ? new Coordinate(x, y) : point;
        Coordinate[][] LinesAt(int feature) =>
        [
            .. LinesOf(layer.Shapes[feature].Geometry)
                .Select(line => Array.ConvertAll(line.Coordinates, Moved))
                .Where(line => Array.TrueForAll(line, point => point.IsValid) && Box.Of(line).Meets(reach)),
        ];

        int pointlike = layer.Shapes.Count(shape => !LinesOf(shape.Geometry).Any());
        if (pointlike > 0)
        {
            findings.Add(StreetMessages.WithoutLength(layer.Name, pointlike));
        }

        return Workers.Map(layer.Shapes.Count, threads, LinesAt, cancellation);
    }

    private NetworkUnit[] Cut(Coordinate[][][] lines, CancellationToken cancellation)
    {
        var unknown = new StreetLine();
        var drawn = layer.Shapes.Zip(lines)
            .SelectMany(pair => pair.Second, (pair, line) => new DrawnLine(line, pair.First.Street ?? unknown))
            .ToList();
        var repair = new NetworkRepair(drawn, cancellation);
        findings.AddRange(StreetMessages.Mended(
            layer.Name, repair.EndsJoined, NetworkRepair.NearMiss, repair.CrossingsJoined, repair.DoubledLength));

        double units = repair.Links.Sum(link => link.Length) / SegmentLength;
        if (units > ShapeLayer.MostCells)
        {
            throw StreetMessages.TooManyUnits(layer.Name, (long)units, ShapeLayer.MostCells);
        }

        return UnitIds.Assign(UnitCutter.Cut(repair.Graph, repair.Links, SegmentLength), area);
    }

    /// <summary>A layer with groups repeats each unit, and a GIS may have split one into its parts.</summary>
    private NetworkUnit[] Stored(Coordinate[][][] lines)
    {
        var toPlane = area.Transform(layer.Crs!, area.Plane);
        NetworkUnit UnitOf(IGrouping<string, int> features)
        {
            var first = layer.Shapes[features.First()];
            var parts = features.SelectMany(feature => lines[feature]);
            Coordinate[][] distinct = [.. parts.DistinctBy(line => (line[0], line[1], line[^1]))];
            var (x, y) = first.Center is { } center ? toPlane.Apply(center.X, center.Y) : (double.NaN, double.NaN);
            var stored = new Coordinate(x, y);

            // A GIS that reprojects a layer leaves the centres' fields in the old system.
            bool isNear = distinct.Any(line => Box.Of(line).Grow(Margin).Meets(Box.Around(x, y, 0)));
            return new NetworkUnit
            {
                Id = features.Key,
                Kind = first.Street!.StoredKind!.Value,
                Street = first.Street,
                Lines = distinct,
                Center = isNear ? stored : distinct[0][distinct[0].Length / 2],
            };
        }

        var near = Enumerable.Range(0, lines.Length).Where(feature => lines[feature].Length > 0);
        return [.. near.GroupBy(feature => layer.Shapes[feature].Id!, StringComparer.Ordinal).Select(UnitOf)];
    }

    private NetworkUnit? Clipped(NetworkUnit unit)
    {
        var inside = unit with { Lines = [.. unit.Lines.SelectMany(line => LineClipper.Clip(line, area.Index))] };
        return inside.Length >= ShortestUnit ? inside : null;
    }
}
