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

    /// <summary>The largest ratio of one round width to the one before.</summary>
    private const double LargestStep = 1.5;

    /// <summary>A thin or scattered area has far more cells than its size suggests. Beyond this many times, they widen.</summary>
    private const double MostExcess = 2;

    private static readonly decimal[] RoundSteps = [1, 1.5m, 2, 2.5m, 3, 4, 5, 7.5m];

    /// <summary>A round width in metres.</summary>
    /// <param name="area">The study area.</param>
    /// <param name="eventsPerPeriod">0 where their number is unknown.</param>
    /// <param name="leastWidth">In metres, such as a width that rounded coordinates cannot pattern.</param>
    public static double For(StudyArea area, double eventsPerPeriod, double leastWidth = 0)
    {
        double cells = eventsPerPeriod > 0
            ? Math.Clamp(eventsPerPeriod / EventsPerCell, FewestCells, MostCells)
            : CellsWithoutEvents;
        double ideal = HexagonLattice.WidthOf(area.Area / cells);
        bool IsWideEnough(double width) => width >= leastWidth
            && HexagonGrid.Cover(area, width, (int)(MostExcess * cells), CancellationToken.None) is not null;

        // Starting half a step lower finds the nearest.
        return RoundWidthsFrom(ideal / Math.Sqrt(LargestStep)).First(IsWideEnough);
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
