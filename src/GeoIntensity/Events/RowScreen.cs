using System.Runtime.CompilerServices;
using GeoIntensity.Grids;
using GeoIntensity.Periods;
using GeoIntensity.Placement;

namespace GeoIntensity.Events;

/// <summary>What becomes of a row. Every fate after <see cref="Outside"/> makes it invalid.</summary>
internal enum RowFate
{
    Inside,
    Filtered,
    Outside,
    OffTheGlobe,
    StandIn,
    Unreadable,
    Undated,
    TooVague,
}

/// <summary>The one rule that decides a row's period and cell, or why it has none. Safe for concurrent use.</summary>
internal sealed class RowScreen(DateBins bins, CoordinateSystem crs, ICellLocator locator)
{
    /// <summary>The period of an invalid row whose date does not place it in any.</summary>
    public const int NoPeriod = -1;

    private readonly LocationRules locations = new(crs);

    public static string Reason(RowFate fate, in EventRow row) => fate switch
    {
        RowFate.Outside => "outside the study area",
        RowFate.OffTheGlobe => "impossible latitude or longitude",
        RowFate.StandIn => "stand-in for an unknown location",
        RowFate.Undated => "no date",
        RowFate.TooVague => "the date names only a month or a year, which spans several periods",
        _ => row.Problem ?? (row.Count < 0 ? "negative count" : "no location"),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFate Classify(in EventRow row, out int period, out int cell)
    {
        (period, cell) = (bins.NeedsDates ? NoPeriod : 0, -1);
        if (row.Status == RowStatus.Filtered)
        {
            return RowFate.Filtered;
        }

        if (row.Date is { } date)
        {
            if (date > bins.Window.Last || (row.LastDate ?? date) < bins.Window.First)
            {
                return RowFate.Filtered;
            }

            if (bins.IsTooVague(row))
            {
                return RowFate.TooVague;
            }

            period = bins.NumberOf(date);
        }

        if (row.Status == RowStatus.Invalid || row.Count < 0 || !double.IsFinite(row.X + row.Y))
        {
            return RowFate.Unreadable;
        }

        return period == NoPeriod ? RowFate.Undated
            : locations.IsStandIn(row.X, row.Y) ? RowFate.StandIn
            : locations.IsOffTheGlobe(row.X, row.Y) ? RowFate.OffTheGlobe
            : (cell = locator.Locate(row.X, row.Y)) < 0 ? RowFate.Outside
            : RowFate.Inside;
    }

    public bool IsInside(double x, double y) => !locations.IsOffTheGlobe(x, y) && locator.Locate(x, y) >= 0;
}
