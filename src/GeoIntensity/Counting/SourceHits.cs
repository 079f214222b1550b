using NetTopologySuite.Geometries;

namespace GeoIntensity.Counting;

/// <summary>Where the located rows of one source fell, which shows a wrong system or swapped axes.</summary>
internal sealed class SourceHits
{
    public long Inside { get; set; }

    /// <summary>Rows outside the study area or off the globe.</summary>
    public long Missed { get; set; }

    /// <summary>The missed rows that are inside with x and y exchanged.</summary>
    public long InsideIfSwapped { get; set; }

    /// <summary>The extent of the missed rows.</summary>
    public Envelope Extent { get; } = new();

    public static SourceHits Sum(IEnumerable<SourceHits> parts)
    {
        var sum = new SourceHits();
        foreach (var part in parts)
        {
            sum.Inside += part.Inside;
            sum.Missed += part.Missed;
            sum.InsideIfSwapped += part.InsideIfSwapped;
            sum.Extent.ExpandToInclude(part.Extent);
        }

        return sum;
    }
}
