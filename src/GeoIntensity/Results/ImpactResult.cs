using GeoIntensity.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity;

/// <summary>
/// What a treated area saw from a date on, against what it would have seen. The layer's zones, <c>treated</c> and
/// <c>ring</c>, hold the two shapes.
/// </summary>
public sealed record ImpactResult
{
    /// <summary>The name of the treated area's layer.</summary>
    public required string TreatedName { get; init; }

    /// <summary>The first treated day.</summary>
    public required DateOnly At { get; init; }

    /// <summary>The days that the expectation rests on.</summary>
    public required DateSpan Before { get; init; }

    /// <summary>The days that are judged.</summary>
    public required DateSpan After { get; init; }

    /// <summary>The index, among <see cref="AnalysisResult.Periods"/>, of the first period that is judged.</summary>
    public required int FirstAfter { get; init; }

    /// <summary>Whether the date fell inside a period, which <see cref="AnalysisResult.Periods"/> then lists as two.</summary>
    public bool CutsPeriod { get; init; }

    /// <summary>The share of placebos that a range is meant to hold.</summary>
    public required double Coverage { get; init; }

    /// <summary>The treated area.</summary>
    public required ImpactEstimate Treated { get; init; }

    /// <summary>
    /// The ring around it, where displaced events would go; null where it has no area or no past events.
    /// </summary>
    public ImpactEstimate? Ring { get; init; }

    /// <summary>The treated area and its ring as one, which shows the effect net of displacement.</summary>
    public ImpactEstimate? Together { get; init; }

    /// <summary>The ring's width in metres.</summary>
    public required Choice<double> RingWidth { get; init; }

    /// <summary>Whether the area ran unusually high just before the date, and so would have fallen anyway.</summary>
    public bool AfterSpike { get; init; }

    /// <summary>
    /// The finding in a few sentences for the map's readers, which end by saying that it proves no cause.
    /// </summary>
    public string Verdict => ImpactWords.Verdict(After, Coverage, Treated, Ring, Together, AfterSpike);
}
