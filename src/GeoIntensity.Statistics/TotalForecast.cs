namespace GeoIntensity.Statistics;

/// <summary>The events expected in all observed cells together.</summary>
public sealed record TotalForecast
{
    /// <summary>The sum of the observed cells' expected counts.</summary>
    public required double Expected { get; init; }

    /// <summary>The least count in the range; null where the method gives the total no range.</summary>
    public long? Low { get; init; }

    /// <summary>The greatest count in the range; null where the method gives the total no range.</summary>
    public long? High { get; init; }
}

/// <summary>One recorded period's total, beside what the periods before it would have predicted.</summary>
public sealed record PastTotal
{
    /// <summary>The events in all observed cells.</summary>
    public required long Actual { get; init; }

    /// <summary>The one-step forecast; null where too few periods came before, or the period was not recorded.</summary>
    public TotalForecast? Forecast { get; init; }
}
