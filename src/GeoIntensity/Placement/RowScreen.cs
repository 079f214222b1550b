using System.Runtime.CompilerServices;
using GeoIntensity.Events;
using GeoIntensity.Grids;
using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Placement;

/// <summary>What becomes of a row. Every fate after <see cref="Outside"/> makes it invalid.</summary>
internal enum RowFate
{
    Inside,
    Filtered,
    UnknownCell,
    OffStreet,
    Outside,
    OffTheGlobe,
    StandIn,
    Unreadable,
    Undated,
    TooVague,
}

/// <summary>The one rule that decides a row's period and cell, or why it has none. Safe for concurrent use.</summary>
internal sealed class RowScreen(DateBins bins, CoordinateSystem crs, CellFinder cells)
{
    /// <summary>The period of an invalid row whose date does not place it in any.</summary>
    public const int NoPeriod = -1;

    private readonly LocationRules locations = new(crs);
    private readonly ICellLocator locator = cells.For(crs);

    public static RowScreen[] For(IReadOnlyList<PlacedSource> sources, DateBins bins, CellFinder cells) =>
        [.. sources.Select(source => new RowScreen(bins, source.Crs, cells))];

    /// <summary>Whether the row is wanted, and yet in no cell.</summary>
    public static bool IsRejected(RowFate fate) => fate > RowFate.Filtered;

    public static string Reason(RowFate fate, in EventRow row) => fate switch
    {
        RowFate.UnknownCell => RowReasons.UnknownCell,
        RowFate.OffStreet => RowReasons.OffStreet,
        RowFate.Outside => RowReasons.Outside,
        RowFate.OffTheGlobe => RowReasons.OffTheGlobe,
        RowFate.StandIn => RowReasons.StandIn,
        RowFate.Undated => RowReasons.Undated,
        RowFate.TooVague => RowReasons.TooVague,
        _ => row.Problem ?? (row.Count < 0 ? RowReasons.NegativeCount : RowReasons.NoLocation),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFate Classify(in EventRow row, out int period, out int cell)
    {
        period = bins.NeedsDates ? NoPeriod : 0;
        cell = -1;
        if (row.Status == RowStatus.Filtered)
        {
            return RowFate.Filtered;
        }

        if (row.Date is { } date)
        {
            if (row.LastDate is { } last && last > date)
            {
                if (ByDates(new DateSpan(date, last), ref period) is { } fate)
                {
                    return fate;
                }
            }
            else if (bins.Keeps(date))
            {
                period = bins.NumberOf(date);
            }
            else
            {
                return RowFate.Filtered;
            }
        }

        if (row.Status == RowStatus.Invalid || row.Count < 0 || (row.Cell is null && !double.IsFinite(row.X + row.Y)))
        {
            return RowFate.Unreadable;
        }

        return period == NoPeriod ? RowFate.Undated : ByPlace(row, ref cell);
    }

    public bool IsInside(double x, double y) =>
        !locations.IsOffTheGlobe(x, y) && locator.Locate(x, y) is >= 0 or ICellLocator.OffStreet;

    /// <summary>Null where the dates give a period.</summary>
    private RowFate? ByDates(DateSpan dates, ref int period)
    {
        if (bins.DayOf(dates) is not { } day)
        {
            return RowFate.Filtered;
        }

        if (bins.IsTooVague(dates))
        {
            return RowFate.TooVague;
        }

        period = bins.NumberOf(day);
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowFate ByPlace(in EventRow row, ref int cell)
    {
        if (row.Cell is { } id)
        {
            cell = cells.Named(id);
            return cell < 0 ? RowFate.UnknownCell : RowFate.Inside;
        }

        if (locations.IsStandIn(row.X, row.Y))
        {
            return RowFate.StandIn;
        }

        if (locations.IsOffTheGlobe(row.X, row.Y))
        {
            return RowFate.OffTheGlobe;
        }

        cell = locator.Locate(row.X, row.Y);
        return cell >= 0 ? RowFate.Inside : cell == ICellLocator.OffStreet ? RowFate.OffStreet : RowFate.Outside;
    }
}
