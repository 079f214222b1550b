using GeoIntensity.Statistics;

namespace GeoIntensity;

public sealed partial record CellLayer
{
    /// <summary>Where the last periods held far more than was forecast, where the layer answers that question.</summary>
    public AlertResult? Alerts { get; init; }
}

/// <summary>One layer's alerts.</summary>
public sealed record AlertResult
{
    /// <summary>The last period's, in the order of their ranks and of <see cref="CellLayer.Features"/>.</summary>
    public required IReadOnlyList<Alert> Current { get; init; }

    /// <summary>
    /// What a run at the end of each period of the last year would have given, the last among them; oldest first.
    /// </summary>
    public required IReadOnlyList<Alert> Past { get; init; }

    /// <summary>The periods of the last year that were searched.</summary>
    public required int PastPeriods { get; init; }

    /// <summary>The last period.</summary>
    public required DateSpan Period { get; init; }

    /// <summary>Whether that period has days or reports still to come.</summary>
    public bool IsFilling { get; init; }

    /// <summary>Chance alone raises a new alert about once in so many periods.</summary>
    public required int Recurrence { get; init; }

    /// <summary>
    /// The earlier periods that set the threshold. With under half a year of them, it rests mostly on the model.
    /// </summary>
    public required int ThresholdPeriods { get; init; }

    /// <summary>What the threshold means, in a sentence or two for the map's readers.</summary>
    public required string Assurance { get; init; }
}

/// <summary>A place and a run of periods that held far more events than were forecast before they began.</summary>
public sealed record Alert
{
    /// <summary>From 1: local alerts by their strength, then zones, then the whole map.</summary>
    public required int Rank { get; init; }

    /// <summary>What it covers.</summary>
    public required AlertKind Kind { get; init; }

    /// <summary>Its street or label, with its zone; else a cell's id.</summary>
    public required string Place { get; init; }

    /// <summary>The ids of its cells; for a zone those that lie mostly in it, and none for the whole map.</summary>
    public required IReadOnlyList<string> CellIds { get; init; }

    /// <summary>Its days, which end with the period in which it was raised.</summary>
    public required DateSpan Dates { get; init; }

    /// <summary>The first day of the earliest alert that it continues; else its own.</summary>
    public required DateOnly Began { get; init; }

    /// <summary>Whether it continues an earlier period's alert.</summary>
    public bool IsOngoing { get; init; }

    /// <summary>Whether its last period has days or reports still to come.</summary>
    public bool IsFilling { get; init; }

    /// <summary>Its events. Rows with one point and day count as one.</summary>
    public required long Actual { get; init; }

    /// <summary>The events that were forecast for it before it began.</summary>
    public required double Expected { get; init; }

    /// <summary>Actual over expected. It overstates the rise, since the window was picked for being high.</summary>
    public double Ratio => Actual / Expected;

    /// <summary>The periods in which one alert as strong is to be expected, anywhere on the map.</summary>
    public required double Recurrence { get; init; }

    /// <summary>That in words, such as "about once in 3 years".</summary>
    public required string Rarity { get; init; }

    /// <summary>
    /// Its place in the last of <see cref="AnalysisResult.Periods"/>, oldest first; empty for an earlier alert.
    /// </summary>
    public IReadOnlyList<AlertPeriod> Periods { get; init; } = [];

    /// <summary>Every row in its place and days, where <see cref="AlertOptions.ListsCases"/> is set.</summary>
    public IReadOnlyList<AlertCase> Cases { get; init; } = [];

    /// <summary><c>new</c> or <c>ongoing</c>.</summary>
    public string Status => IsOngoing ? "ongoing" : "new";

    /// <summary><c>local</c>, <c>zone</c> or <c>map</c>.</summary>
    public string KindName => Kind.ToString().ToLowerInvariant();

    /// <summary>The same in the terms of the counts.</summary>
    internal AlertWindow? Window { get; init; }
}

/// <summary>A row that lies in an alert.</summary>
public sealed record AlertCase
{
    /// <summary>The name of its source.</summary>
    public required string Source { get; init; }

    /// <summary>The row, with its number in the source.</summary>
    public required EventRow Row { get; init; }
}
