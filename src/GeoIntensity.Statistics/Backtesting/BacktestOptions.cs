using System.ComponentModel;

namespace GeoIntensity.Statistics;

/// <summary>What a backtest keeps from the fit.</summary>
public enum HiddenPart
{
    /// <summary>The last periods, each predicted from earlier ones only.</summary>
    Periods,

    /// <summary>Cells drawn at random.</summary>
    Cells,

    /// <summary>Contiguous blocks of cells.</summary>
    Blocks,
}

/// <summary>Options for <see cref="Backtest.Run"/>.</summary>
public sealed record BacktestOptions
{
    private const int DefaultHoldout = 3;

    /// <summary>What is held out.</summary>
    public HiddenPart Hide { get; init; } = HiddenPart.Periods;

    /// <summary>How many of the last periods to predict. Default: 3, or as many as there is room for.</summary>
    public int? Holdout { get; init; }

    /// <summary>The most periods that any one fit uses. Default: all earlier ones.</summary>
    public int? History { get; init; }

    /// <summary>Further methods to score on the same cases.</summary>
    public IReadOnlyList<IntervalMethod> Compare { get; init; } = [];

    /// <summary>The share of the area flagged as hot spots for the hit rate, PAI and PEI.</summary>
    public double HotspotShare { get; init; } = 0.05;

    /// <summary>The number of forecasts that are scored: <see cref="Holdout"/>, or its default.</summary>
    /// <param name="periods">The number of recorded periods.</param>
    /// <param name="horizon">What each forecast is for.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public int HoldoutOf(int periods, Horizon horizon) =>
        Holdout ?? Math.Clamp(RoomIn(periods, horizon), 1, DefaultHoldout);

    /// <summary>The most forecasts that can be scored. Each needs as many periods behind it as it reaches ahead.</summary>
    internal static int RoomIn(int periods, Horizon horizon)
    {
        ArgumentNullException.ThrowIfNull(horizon);
        return (int)Math.Max(0, periods + 1 - (2L * horizon.Last));
    }
}
