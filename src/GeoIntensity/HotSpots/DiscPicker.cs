using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.HotSpots;

/// <summary>
/// Picks discs by the exact places of the events. How severe those are is taken from the cells that they lie in.
/// </summary>
internal sealed class DiscPicker : ISpotPicker
{
    private const int Corners = 72;

    /// <summary>
    /// A polygon's corners lie at this share of the radius, so that discs which touch do not overlap when stored.
    /// </summary>
    private const double Drawn = 0.9995;

    private readonly PlaceHistory history;
    private readonly TrialPlan plan;
    private readonly double width;

    /// <summary>The places in each of the hexagons that are as large as a disc.</summary>
    private readonly int[][] hexagons;

    private readonly UnitPicker cells;

    /// <summary>By place; empty where events have no severity.</summary>
    private readonly int[] cellOf;

    public DiscPicker(GroupRows rows, UnitPicker cells, IGrid grid, StudyArea area, double width)
    {
        var bounds = Box.Of(area.Shape);
        this.cells = cells;
        plan = cells.Plan;
        this.width = width;
        history = new PlaceHistory(rows, plan, bounds, width, cells.Harm?.LargestWeight);
        cellOf = cells.Harm is null ? [] : CellsOfPlaces(grid, area);

        var points = history.Tiles.Points;
        var inSteps = new Box(0, 0, bounds.Width / history.Tiles.Step, bounds.Height / history.Tiles.Step);
        var lattice = new HexagonLattice(inSteps.Grow(10 * DiscTiles.Side), HexagonLattice.WidthOf(AreaOf(DiscTiles.Side)));
        var byHexagon = Enumerable.Range(0, points.Length).GroupBy(place => lattice.TileAt(points[place].X, points[place].Y));
        hexagons = [.. byHexagon.OrderBy(hexagon => hexagon.Key).Select(hexagon => hexagon.ToArray())];
    }

    public bool UsesPlaces => true;

    public static double AreaOf(double width) => Math.PI * width * width / 4;

    public MemberValues Latest() => WithSeverity(history.Latest());

    public IEnumerable<Func<MemberValues>> Trials()
    {
        Func<MemberValues> OfFold(int fold) => () => WithSeverity(history.OfFold(fold));
        Func<MemberValues> OfEvents(TrialSpan span) => () => history.Of(span);
        Func<MemberValues> OfHarm(TrialSpan span, Func<MemberValues> ofCells) => () => history.Of(span) with
        {
            Harm = new(AtPlaces(ofCells().Harm!.PerEvent), history.HarmIn(0, span.Origin), history.HarmIn(span.First, span.End)),
        };

        if (plan.IsByFolds)
        {
            return Enumerable.Range(0, TrialPlan.Folds).Select(OfFold);
        }

        return cells.Harm is null ? plan.Spans.Select(OfEvents) : plan.Spans.Zip(cells.Trials(), OfHarm);
    }

    public int CellOf(int member) => cellOf[member];

    public ISpotSearch SearchBy(double[] worth) => new DiscSearch(history.Tiles, worth);

    public ISpotSearch SearchByPastCount(double[] past)
    {
        double[] counts = Array.ConvertAll(hexagons, places => past.SumOver(places));
        return new UnitSearch(counts, _ => AreaOf(width), byDensity: false, hexagon => hexagons[hexagon]);
    }

    public Geometry[] ShapesOf(IReadOnlyList<SpotStep> spots) =>
        [.. spots.Select(RingOf).Select(PolygonParts.Factory.CreatePolygon)];

    public SpotOfEvent LocatorOf(IReadOnlyList<SpotStep> spots)
    {
        (long, long) SquareOf(double x, double y) => ((long)Math.Floor(x / width), (long)Math.Floor(y / width));
        IEnumerable<(long, long)> SquaresOf(SpotStep spot) =>
            from east in new[] { -width / 2, width / 2 }
            from north in new[] { -width / 2, width / 2 }
            select SquareOf(spot.Center.X + east, spot.Center.Y + north);

        var bySquare = spots.Index()
            .SelectMany(spot => SquaresOf(spot.Item), (spot, square) => (square, spot.Index))
            .GroupBy(pair => pair.square, pair => pair.Index)
            .ToDictionary(square => square.Key, square => square.ToArray());
        return (x, y, _) =>
        {
            foreach (int spot in bySquare.GetValueOrDefault(SquareOf(x, y), []))
            {
                // Near the rim the polygon decides, so that a GIS counts what we do.
                double radii = double.Hypot(x - spots[spot].Center.X, y - spots[spot].Center.Y) / (width / 2);
                if (radii <= DiscSearch.Inside
                    || (radii <= 1 && PointLocation.IsInRing(new Coordinate(x, y), RingOf(spots[spot]))))
                {
                    return spot;
                }
            }

            return -1;
        };
    }

    private MemberValues WithSeverity(MemberValues values) =>
        cells.Harm?.OfWholeRecord is { } harm ? values with { Harm = harm with { PerEvent = AtPlaces(harm.PerEvent) } } : values;

    private double[] AtPlaces(double[] byCell) => Array.ConvertAll(cellOf, cell => byCell[cell]);

    /// <summary>A place is the middle of a small square, so it may lie just outside the area.</summary>
    private int[] CellsOfPlaces(IGrid grid, StudyArea area)
    {
        var locator = grid.LocatorFor(area.Plane);
        int CellAt((double X, double Y) point)
        {
            int cell = locator.Locate(point.X, point.Y);
            for (double reach = width; cell < 0; reach *= 2)
            {
                cell = grid.Index.Nearest(point.X, point.Y, reach);
            }

            return cell;
        }

        return [.. Enumerable.Range(0, history.Tiles.Points.Length).Select(history.PointOf).Select(CellAt)];
    }

    private Coordinate[] RingOf(SpotStep spot)
    {
        Coordinate CornerAt(int corner)
        {
            var (sin, cos) = double.SinCosPi(2.0 * (corner % Corners) / Corners);
            return new Coordinate(spot.Center.X + (Drawn * width / 2 * cos), spot.Center.Y + (Drawn * width / 2 * sin));
        }

        return [.. Enumerable.Range(0, Corners + 1).Select(CornerAt)];
    }
}
