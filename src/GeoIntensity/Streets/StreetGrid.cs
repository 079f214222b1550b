using System.Globalization;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;
using GeoIntensity.Statistics;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>A network's units as cells. A cell's shape is a multiline, and its "area" is its length in metres.</summary>
internal sealed record StreetGrid : IGrid
{
    /// <summary>In metres: the side of the squares in which units are counted to find their spacing.</summary>
    private const double SpacingSquare = 150;

    /// <summary>In metres: most events are this near to a street, so a search begins with it.</summary>
    private const double FirstReach = 15;

    /// <summary>In metres: an event as near to two units, as at their shared end, goes to the first.</summary>
    private const double Tie = 1e-4;

    private readonly StudyArea area;
    private readonly Lazy<Dictionary<string, int>> byId;

    public StreetGrid(StreetNetwork network, StudyArea area)
    {
        this.area = area;
        Network = network;
        var units = network.Units;
        var factory = PolygonParts.Factory;
        Geometry?[] shapes =
            [.. units.Select(unit => factory.CreateMultiLineString(Array.ConvertAll(unit.Lines, factory.CreateLineString)))];
        Cells = new CellSet
        {
            Centers = [.. units.SelectMany(unit => new[] { unit.Center.X, unit.Center.Y })],
            Areas = Array.ConvertAll(units, unit => unit.Length),
            Widths = Spacings(units),
            Bounds = Array.ConvertAll(shapes, shape => Box.Of(shape!)),
            Shapes = shapes,
            MakeShape = unit => shapes[unit]!,
            IdOf = unit => units[unit].Id,
        };
        Index = new CellIndex(Cells);
        UnitArea = Cells.Areas.Average();
        byId = new(() => Enumerable.Range(0, units.Length).ToDictionary(Cells.IdOf, StringComparer.Ordinal));
    }

    public StreetNetwork Network { get; }

    /// <summary>In metres: how far from a street an event may lie.</summary>
    public double Snap { get; init; }

    public CellSet Cells { get; }

    public CellIndex Index { get; }

    public double UnitArea { get; }

    public IReadOnlyList<Diagnostic> Diagnostics => Network.Diagnostics;

    public ICellLocator LocatorFor(CoordinateSystem events) =>
        new SnappingLocator(this, area, area.Transform(events, area.Plane));

    public int CellNamed(ReadOnlySpan<char> id) =>
        byId.Value.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id.Trim(), out int unit) ? unit : -1;

    public int CellNamed(long number) => CellNamed(number.ToString(CultureInfo.InvariantCulture));

    /// <summary>The unit nearest to a point of the plane; −1 and an infinite distance where none is within reach.</summary>
    public (int Unit, double Distance) Nearest(double x, double y, double reach)
    {
        var point = new Coordinate(x, y);
        var near = NearestWithin(point, Math.Min(reach, FirstReach));
        return near.Unit >= 0 || reach <= FirstReach ? near : NearestWithin(point, reach);
    }

    /// <summary>The width of hexagons that would be as dense as the units are in the nine squares around each.</summary>
    private static double[] Spacings(NetworkUnit[] units)
    {
        static (int Column, int Row) SquareOf(NetworkUnit unit) =>
            ((int)Math.Floor(unit.Center.X / SpacingSquare), (int)Math.Floor(unit.Center.Y / SpacingSquare));

        int[] steps = [-1, 0, 1];
        var counts = units.CountBy(SquareOf).ToDictionary();
        double SpacingIn((int Column, int Row) square)
        {
            int around =
                steps.Sum(east => steps.Sum(north => counts.GetValueOrDefault((square.Column + east, square.Row + north))));
            return HexagonLattice.WidthOf(Math.Pow(steps.Length * SpacingSquare, 2) / around);
        }

        var spacings = counts.Keys.ToDictionary(square => square, SpacingIn);
        return Array.ConvertAll(units, unit => spacings[SquareOf(unit)]);
    }

    private (int Unit, double Distance) NearestWithin(Coordinate point, double reach)
    {
        (int Unit, double Distance) nearest = (-1, double.PositiveInfinity);
        foreach (int unit in Index.Near(Box.Around(point.X, point.Y, reach)))
        {
            double distance = double.PositiveInfinity;
            foreach (var line in Network.Units[unit].Lines)
            {
                distance = Math.Min(distance, DistanceComputer.PointToSegmentString(point, line));
            }

            bool isNearer = distance < nearest.Distance - Tie || (distance < nearest.Distance + Tie && unit < nearest.Unit);
            nearest = isNearer && distance <= reach ? (unit, distance) : nearest;
        }

        return nearest;
    }

    private sealed class SnappingLocator(StreetGrid grid, StudyArea area, CoordinateTransform toPlane) : ICellLocator
    {
        public int Locate(double x, double y)
        {
            (x, y) = toPlane.Apply(x, y);
            if (!double.IsFinite(x + y) || !area.Index.Covers(x, y))
            {
                return -1;
            }

            return grid.Nearest(x, y, grid.Snap).Unit is >= 0 and var unit ? unit : ICellLocator.OffStreet;
        }
    }
}
