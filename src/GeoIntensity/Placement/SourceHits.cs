using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Placement;

/// <summary>Where the located rows of one source fell, which shows a wrong system or swapped axes.</summary>
internal sealed class SourceHits
{
    /// <summary>Near the line x = y a swap brings some rows inside by chance, but not this share of the missed.</summary>
    private const double MostMissed = 0.9;

    private const int FewestBeyondChance = 10;

    public long Inside { get; private set; }

    /// <summary>Rows outside the study area or off the globe.</summary>
    public long Missed { get; private set; }

    /// <summary>The missed rows that are inside with x and y exchanged.</summary>
    public long InsideIfSwapped { get; private set; }

    /// <summary>The extent of the missed rows.</summary>
    public Envelope Extent { get; } = new();

    /// <summary>The extent of the rows inside.</summary>
    public Envelope InsideExtent { get; } = new();

    public bool SwapMendsMost => InsideIfSwapped >= MostMissed * Missed;

    public bool SwapIsNoChance => SwapMendsMost && InsideIfSwapped >= FewestBeyondChance;

    public static SourceHits Sum(IEnumerable<SourceHits> parts)
    {
        var sum = new SourceHits();
        foreach (var part in parts)
        {
            sum.Inside += part.Inside;
            sum.Missed += part.Missed;
            sum.InsideIfSwapped += part.InsideIfSwapped;
            sum.Extent.ExpandToInclude(part.Extent);
            sum.InsideExtent.ExpandToInclude(part.InsideExtent);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hit(double x, double y)
    {
        Inside++;
        var box = InsideExtent;
        if (!(x >= box.MinX && x <= box.MaxX && y >= box.MinY && y <= box.MaxY))
        {
            box.ExpandToInclude(x, y);
        }
    }

    public void Miss(double x, double y, bool insideIfSwapped)
    {
        Missed++;
        InsideIfSwapped += insideIfSwapped ? 1 : 0;
        Extent.ExpandToInclude(x, y);
    }
}
