using GeoIntensity.Grids.Tilings;

namespace GeoIntensity.Grids;

/// <summary>Chooses a hexagon width for users who give none.</summary>
internal static class DefaultCellSize
{
    // Fewer cells look coarse; more are hard to tell apart on a page.
    private const int FewestCells = 300;
    private const int MostCells = 2000;
    private const int CellsWithoutEvents = 500;

    // At a mean of 10, chance alone moves a count by about a third, so cells can be told apart.
    private const double EventsPerCell = 10;

    private static readonly decimal[] RoundSteps = [1, 1.5m, 2, 2.5m, 3, 4, 5, 7.5m];

    /// <summary>A round width in metres. Give 0 events where their number is unknown.</summary>
    public static double For(StudyArea area, double eventsPerPeriod)
    {
        double cells = eventsPerPeriod > 0 ? Math.Clamp(eventsPerPeriod / EventsPerCell, FewestCells, MostCells) : CellsWithoutEvents;
        double ideal = HexagonLattice.WidthOf(area.Area / cells);

        // Steps differ by at most 1.5, so starting √1.5 lower finds the nearest. A thin or scattered area has
        // far more cells than its size suggests, and moves on to wider ones.
        return RoundWidthsFrom(ideal / Math.Sqrt(1.5)).First(width => HexagonGrid.Cover(area, width, (int)(2 * cells), CancellationToken.None) is not null);
    }

    /// <summary>The round widths above the given one, rising.</summary>
    public static IEnumerable<double> RoundWidthsFrom(double least)
    {
        for (decimal decade = (decimal)HexagonGrid.LeastWidth; ; decade *= 10)
        {
            foreach (decimal step in RoundSteps)
            {
                if ((double)(step * decade) is var width && width > least)
                {
                    yield return width;
                }
            }
        }
    }
}
