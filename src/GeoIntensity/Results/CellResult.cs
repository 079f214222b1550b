using GeoIntensity.Results;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>One cell of a result.</summary>
/// <param name="Id">Stable for the same area and cell size; the H3 index, or the user's id.</param>
/// <param name="Geometry">Valid polygons, or a street's lines, clipped to the study area, in the layer's system.</param>
/// <param name="CenterX">The whole cell's centre, in the layer's system.</param>
/// <param name="CenterY">The whole cell's centre, in the layer's system.</param>
/// <param name="Area">
/// The clipped ground area, in the layer's unit. On streets it is the length, in kilometres, or in miles where the
/// layer's unit is the square mile.
/// </param>
public sealed record CellResult(string Id, Geometry Geometry, double CenterX, double CenterY, double Area)
{
    private readonly CountHistory history;

    /// <summary>
    /// Valid polygons, or a street's lines, in the layer's system. A large grid makes them on each access.
    /// </summary>
    public Geometry Geometry
    {
        get => LazyGeometry.Value;
        init => LazyGeometry = new LazyGeometry(value);
    }

    /// <summary>The prediction, with its distance from data in metres; null in a grid alone.</summary>
    public CellInterval? Interval { get; init; }

    /// <summary>What it is and how long, where it is a street segment or junction.</summary>
    public StreetUnit? Street { get; init; }

    /// <summary>The expected sum of its events' weights, where events have a severity.</summary>
    public HarmForecast? Harm { get; init; }

    /// <summary>Events in each period used, oldest first; null where unobserved.</summary>
    public IReadOnlyList<int>? History
    {
        get => history.Counts;
        init => history = new CountHistory(value);
    }

    /// <summary>Population or the like, in the user's unit, which may be 0; on streets, millions of vehicles.</summary>
    public double? Exposure { get; init; }

    /// <summary>The last held-out count, in a backtest.</summary>
    public int? Actual { get; init; }

    /// <summary>1 for the highest expected count, or harm; equals share a rank. Null without an expected count.</summary>
    public int? Rank { get; init; }

    /// <summary>
    /// The recent rate over the earlier one, net of the season; 1 is no change. Null with too few periods.
    /// </summary>
    public double? Change { get; init; }

    /// <summary>
    /// 1 where it is rising against the whole map, −1 where it is falling, else 0. Null with too few periods.
    /// </summary>
    public int? Trend { get; init; }

    /// <summary>The id of the zone that holds most of the cell.</summary>
    public string? Zone { get; init; }

    /// <summary>The commonest label among the cell's events.</summary>
    public string? Place { get; init; }

    /// <summary>
    /// Events in the latest period that the forecast rests on; null where unobserved, or for undated events.
    /// </summary>
    public int? Last { get; init; }

    /// <summary>The probability of at least <see cref="IntervalOptions.AtLeast"/> events in the predicted span.</summary>
    public double? Chance => Interval?.Chance;

    /// <summary>Events in all the periods used; null where unobserved.</summary>
    public long? Count => History?.Sum(count => (long)count);

    /// <summary>The expected count per unit of area.</summary>
    public double? Density => Interval?.Expected / Area;

    /// <summary>The interval's lower end per unit of area.</summary>
    public double? DensityLow => Interval?.Low / Area;

    /// <summary>The interval's upper end per unit of area.</summary>
    public double? DensityHigh => Interval?.High / Area;

    /// <summary>The expected count per unit of exposure; null without exposure.</summary>
    public double? Rate => PerExposure(Interval?.Expected);

    /// <summary>The interval's lower end per unit of exposure; null without exposure.</summary>
    public double? RateLow => PerExposure(Interval?.Low);

    /// <summary>The interval's upper end per unit of exposure; null without exposure.</summary>
    public double? RateHigh => PerExposure(Interval?.High);

    internal LazyGeometry LazyGeometry { get; init; } = new(Geometry);

    private double? PerExposure(double? count) => Exposure > 0 ? count / Exposure : null;
}
