using GeoIntensity.Messages;
using GeoIntensity.Results;

namespace GeoIntensity;

/// <summary>The layers of a run and the account of how they were made.</summary>
public sealed record AnalysisResult
{
    private readonly ResultKind? kind;

    /// <summary>The question that it answers. A result made without one gets the kind that its layers show.</summary>
    public ResultKind Kind
    {
        get => kind ?? KindOfLayers();
        init => kind = value;
    }

    /// <summary>One layer, or one per group, all with the same cells.</summary>
    public required IReadOnlyList<CellLayer> Layers { get; init; }

    /// <summary>Where the rows went.</summary>
    public RowTally Events { get; init; }

    /// <summary>The dates of each entry of a cell's history; empty for undated events.</summary>
    public IReadOnlyList<DateSpan> Periods { get; init; } = [];

    /// <summary>For each of <see cref="Periods"/>, the days on which events were recorded and counted.</summary>
    public IReadOnlyList<double> RecordedDays { get; init; } = [];

    /// <summary>
    /// A period in words that can follow "next" or "per": <c>month</c>, <c>28 days</c>, or <c>period</c> for all events
    /// as one.
    /// </summary>
    public string PeriodName { get; init; } = "period";

    /// <summary>
    /// The dates that the intervals are for, which in a backtest are the last held-out period; null for undated events.
    /// </summary>
    public DateSpan? Predicts { get; init; }

    /// <summary>The nominal coverage; null for a grid alone.</summary>
    public double? Coverage { get; init; }

    /// <summary>
    /// What the intervals promise and what they do not, in a few sentences for the map's readers; null for a grid
    /// alone.
    /// </summary>
    public string? Assurance => DescribeAssurance("events");

    /// <summary>How the result was made.</summary>
    public RunDescription Run { get; init; } = new();

    /// <summary>
    /// <see cref="Run"/> and the method's choices as a list of names and values, for display. Those that differ between
    /// groups are on their layers.
    /// </summary>
    public IReadOnlyList<Setting> Settings
    {
        get => field ?? SettingList.Of(Run, Layers);
        init;
    }

    /// <summary>Every note and warning, with its facts.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>
    /// What was detected, assumed or left out: the notes among <see cref="Diagnostics"/>, as sentences.
    /// </summary>
    public IReadOnlyList<string> Notes
    {
        get => Diagnostics.Sentences(Severity.Note);
        init => Diagnostics = Diagnostics.WithSentences(Severity.Note, value);
    }

    /// <summary>What the reader should know before trusting the result: the warnings, as sentences.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Diagnostics.Sentences(Severity.Warning);
        init => Diagnostics = Diagnostics.WithSentences(Severity.Warning, value);
    }

    /// <summary>The seconds that each stage took, in the order of the stages.</summary>
    public IReadOnlyDictionary<string, double> Seconds { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// Reads the sources again and passes on each invalid or outside row, in order; null for a grid alone.
    /// </summary>
    public Action<Action<RejectedRow>, CancellationToken>? ListRejects { get; init; }

    /// <summary><see cref="Assurance"/>, with another word for the events.</summary>
    /// <param name="noun">In the plural, such as <c>crashes</c>.</param>
    public string? DescribeAssurance(string noun) => Coverage switch
    {
        null => Layers is [{ Alerts: { } alerts }, ..] ? alerts.Assurance : null,
        { } share when Kind == ResultKind.Impact => ImpactWords.Assurance(share),
        { } share when Kind == ResultKind.HotSpots => HotSpotWords.Assurance(share, noun),
        { } share => CoverageClaim.Of(this, share, noun),
    };

    private ResultKind KindOfLayers() => Layers switch
    {
        [{ Impact: not null }, ..] => ResultKind.Impact,
        [{ Backtest: not null }, ..] => ResultKind.Backtest,
        _ => Coverage is null ? ResultKind.Grid : ResultKind.Prediction,
    };
}
