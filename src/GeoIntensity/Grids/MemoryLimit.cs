using GeoIntensity.Messages;

namespace GeoIntensity.Grids;

/// <summary>
/// Refuses a run that cannot fit in memory, before the work that would fail. The sizes are a little under those that the
/// speed benchmark measures, so that no run is refused that would have fitted.
/// </summary>
internal static class MemoryLimit
{
    private const double BytesPerGigabyte = 1e9;

    /// <summary>The grid, with the search that finds its cells.</summary>
    private const double GridBytesPerCell = 150;

    /// <summary>One group's forecast and conformal fit, while they run.</summary>
    private const double FitBytesPerCell = 600;

    /// <summary>One group's results, which are kept until they are written.</summary>
    private const double ResultBytesPerCell = 80;

    /// <summary>The table of the group that is being fitted, and the history that its results keep.</summary>
    private const double BytesPerCount = 2 * sizeof(int);

    /// <summary>What this process may use: the machine's memory, or the limit of its container or of the runtime.</summary>
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static void RequireGrid(double cells, long available)
    {
        double needed = cells * GridBytesPerCell;
        if (needed > available)
        {
            throw GridMessages.CellsNeedMemory((long)cells, needed / BytesPerGigabyte, available / BytesPerGigabyte);
        }
    }

    /// <param name="cells">The number of cells.</param>
    /// <param name="periods">The number of periods; 1 where it is not known yet.</param>
    /// <param name="groups">The number of groups; 1 where it is not known yet.</param>
    /// <param name="fitsModel">False for a method that only looks at each cell's own counts.</param>
    /// <param name="available">In bytes.</param>
    public static void RequireRun(int cells, int periods, int groups, bool fitsModel, long available)
    {
        double perCell = GridBytesPerCell + (fitsModel ? FitBytesPerCell : 0);
        double needed = cells * (perCell + (periods * BytesPerCount) + (groups * ResultBytesPerCell));
        if (needed > available)
        {
            double neededGb = needed / BytesPerGigabyte;
            double availableGb = available / BytesPerGigabyte;
            throw periods == 1 && groups == 1
                ? GridMessages.CellsNeedMemory(cells, neededGb, availableGb)
                : GridMessages.CountsNeedMemory(cells, periods, groups, neededGb, availableGb);
        }
    }
}
