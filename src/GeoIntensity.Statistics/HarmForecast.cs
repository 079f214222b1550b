namespace GeoIntensity.Statistics;

/// <summary>The sum of the events' weights in the predicted span, with its range.</summary>
public readonly record struct HarmForecast
{
    /// <summary>The mean.</summary>
    public double Expected { get; init; }

    /// <summary>The lower end of the range.</summary>
    public double Low { get; init; }

    /// <summary>The upper end of the range.</summary>
    public double High { get; init; }
}
