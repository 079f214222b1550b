namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>How maps and lists treat events that are too rare for an interval or a change to say much.</summary>
internal static class RareEvents
{
    /// <summary>A place that expects fewer has an 80% interval of "0 to 0" or "0 to 1".</summary>
    private const double Quiet = 0.5;

    /// <summary>From about here on, an 80% interval starts above 0.</summary>
    private const double Busy = 3;

    private const double NearlyAll = 0.95;

    /// <summary>With fewer events of its own, a place's change is only that of its neighbours.</summary>
    private const int LeastForChange = 3;

    /// <summary><see cref="HasOwnEvents"/> in QGIS's expression language.</summary>
    public static string OwnEventsFilter { get; } = FormattableString.Invariant($"\"count\" >= {LeastForChange}");

    /// <summary>
    /// True of streets, and of cells where most events are expected in quiet cells. True too where nearly all cells are quiet,
    /// unless the others are busy, as in a city with empty country around it.
    /// </summary>
    public static bool AreIn(CellLayer layer)
    {
        if (layer.IsStreets)
        {
            return true;
        }

        int quietCells = 0;
        double inQuietCells = 0;
        double inBusyCells = 0;
        double inAll = 0;
        foreach (var cell in layer.Cells)
        {
            double expected = cell.Interval?.Expected ?? 0;
            quietCells += expected < Quiet ? 1 : 0;
            inQuietCells += expected < Quiet ? expected : 0;
            inBusyCells += expected >= Busy ? expected : 0;
            inAll += expected;
        }

        return inQuietCells > inAll / 2 || (quietCells >= NearlyAll * layer.Cells.Count && inBusyCells < inAll / 2);
    }

    public static double? ShownChange(this CellResult cell) => cell.Change is not null && HasOwnEvents(cell) ? cell.Change : null;

    public static int? ShownTrend(this CellResult cell) => cell.Trend is null or 0 || HasOwnEvents(cell) ? cell.Trend : 0;

    private static bool HasOwnEvents(CellResult cell) => cell.Count >= LeastForChange;
}
