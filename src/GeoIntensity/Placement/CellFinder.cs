using System.Globalization;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids;

namespace GeoIntensity.Placement;

/// <summary>The cells that a pass counts into.</summary>
internal sealed class CellFinder
{
    private readonly Func<CoordinateSystem, ICellLocator> newLocator;
    private readonly Dictionary<CoordinateSystem, ICellLocator> locators = [];

    private CellFinder(Func<CoordinateSystem, ICellLocator> newLocator) => this.newLocator = newLocator;

    /// <summary>Null where there is only one cell.</summary>
    public IGrid? Grid { get; private init; }

    /// <summary>How many there are.</summary>
    public int Cells => Grid?.Cells.Count ?? 1;

    /// <summary>What they cover; null for everywhere.</summary>
    public StudyArea? Area { get; private init; }

    /// <summary>The cells whose rows are not counted; null for none.</summary>
    public bool[]? Unobserved { get; private init; }

    /// <summary>One cell that is the study area, or that holds every point where there is none.</summary>
    public static CellFinder Within(StudyArea? area) =>
        new(crs => area is null ? new OneCell() : new WholeArea(area, area.Transform(crs, area.Plane))) { Area = area };

    public static CellFinder Of(IGrid grid, StudyArea area, bool[]? unobserved = null) =>
        new(grid.LocatorFor) { Grid = grid, Area = area, Unobserved = unobserved };

    /// <summary>Finds the cell of a point in a given system.</summary>
    public ICellLocator For(CoordinateSystem crs) =>
        locators.TryGetValue(crs, out var known) ? known : locators[crs] = newLocator(crs);

    /// <summary>The index of the cell with this id, or −1.</summary>
    public int Named(string id)
    {
        int cell = Grid?.CellNamed(id) ?? 0;
        return cell < 0 && long.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out long number)
            ? Grid!.CellNamed(number)
            : cell;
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
