using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids;

namespace GeoIntensity.Counting;

/// <summary>The cells that a pass counts into.</summary>
/// <param name="Cells">How many there are.</param>
/// <param name="For">Finds the cell of a point in a given system.</param>
/// <param name="Area">What they cover; null for everywhere.</param>
/// <param name="Unobserved">The cells whose rows are not counted; null for none.</param>
internal sealed record CellFinder(int Cells, Func<CoordinateSystem, ICellLocator> For, StudyArea? Area, bool[]? Unobserved = null)
{
    /// <summary>One cell that holds every point.</summary>
    public static CellFinder Everywhere { get; } = new(1, _ => new OneCell(), null);

    /// <summary>One cell that is the study area.</summary>
    public static CellFinder Within(StudyArea area) => new(1, crs => new WholeArea(area, area.Transform(crs, area.Plane)), area);

    public static CellFinder Of(IGrid grid, StudyArea area, bool[]? unobserved = null)
    {
        var locators = new Dictionary<CoordinateSystem, ICellLocator>();
        ICellLocator For(CoordinateSystem crs) => locators.TryGetValue(crs, out var known) ? known : locators[crs] = grid.LocatorFor(crs);
        return new CellFinder(grid.Cells.Count, For, area, unobserved);
    }

    private sealed class OneCell : ICellLocator
    {
        public int Locate(double x, double y) => 0;
    }

    private sealed class WholeArea(StudyArea area, CoordinateTransform toPlane) : ICellLocator
    {
        public int Locate(double x, double y)
        {
            (x, y) = toPlane.Apply(x, y);
            return double.IsFinite(x + y) && area.Index.Covers(x, y) ? 0 : -1;
        }
    }
}
