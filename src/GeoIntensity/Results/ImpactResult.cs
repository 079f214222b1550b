using GeoIntensity.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity;

/// <summary>
/// What treated sites saw from their dates on, against what they would have seen. The layer's zones, <c>treated</c> and
/// <c>ring</c>, hold the shapes of them all, and its features those of each site.
/// </summary>
public sealed record ImpactResult
{
    /// <summary>The name of the treated area's layer.</summary>
    public required string TreatedName { get; init; }

    /// <summary>The first treated day; the earliest, where sites have their own.</summary>
    public required DateOnly At { get; init; }

    /// <summary>The days that the expectation rests on, up to the last date of any site.</summary>
    public required DateSpan Before { get; init; }

    /// <summary>From the first to the last recorded day that is judged at any site.</summary>
    public required DateSpan After { get; init; }

    /// <summary>The index, among <see cref="AnalysisResult.Periods"/>, of the first period that is judged.</summary>
    public required int FirstAfter { get; init; }

    /// <summary>Whether the date fell inside a period, which <see cref="AnalysisResult.Periods"/> then lists as two.</summary>
    public bool CutsPeriod { get; init; }

    /// <summary>The share of placebos that a range is meant to hold.</summary>
    public required double Coverage { get; init; }

    /// <summary>All the sites together, each from its own date.</summary>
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

    /// <summary>Each site by itself, in the order of <see cref="CellLayer.Features"/>.</summary>
    public IReadOnlyList<SiteImpact> Sites { get; init; } = [];

    /// <summary>The sum of the events' weights at all the sites, where events have a severity.</summary>
    public HarmImpact? Harm { get; init; }

    /// <summary>The runs of days within <see cref="After"/> that were not recorded, and so not counted.</summary>
    public IReadOnlyList<DateSpan> Unrecorded { get; init; } = [];

    /// <summary>The conditions that picked the sites from their file.</summary>
    public IReadOnlyList<string> TreatedWhere { get; init; } = [];

    /// <summary>Whether the comparison is with chosen control areas, and not with the rest of the map.</summary>
    public bool HasControl { get; init; }

    /// <summary>Whether the sites that were judged started on different days.</summary>
    public bool HasOwnDates => Sites.Any(site => site.Estimate is not null && site.At != At);

    /// <summary>
    /// What the verdict calls the treated place: the one site's name, "the 6 treated sites" or "the treated area".
    /// </summary>
    public string Place => Sites.Where(site => site.Estimate is not null).ToList() switch
    {
        [{ Id: var name }] when !name.All(char.IsAsciiDigit) => name,
        { Count: > 1 and var sites } => $"the {Wording.Count(sites, "treated site")}",
        _ => "the treated area",
    };

    /// <summary>
    /// The finding in a few sentences for the map's readers, which end by saying that it proves no cause.
    /// </summary>
    public string Verdict => DescribeVerdict("events");

    /// <summary><see cref="Verdict"/>, with another word for the events.</summary>
    /// <param name="noun">In the plural, such as <c>crashes</c>.</param>
    public string DescribeVerdict(string noun) => new ImpactWords(noun, Coverage, Place, Treated).Verdict(
        ImpactWords.Counted(After, Unrecorded, HasOwnDates), Ring, Together, DescribeHarm());

    private string? DescribeHarm() => Harm is null
        ? null
        : ImpactWords.OfHarm(Harm.Actual, Harm.Expected, Harm.IsInconclusive ? null : (Harm.RatioLow, Harm.RatioHigh));
}

/// <summary>One treated site by itself.</summary>
public sealed record SiteImpact
{
    /// <summary>Its name, or its number in the treated layer.</summary>
    public required string Id { get; init; }

    /// <summary>Its first treated day; the earliest, where its features have several.</summary>
    public required DateOnly At { get; init; }

    /// <summary>From the first to the last recorded day that is judged; null where there is none.</summary>
    public DateSpan? After { get; init; }

    /// <summary>Null where it could not be judged, as a warning then says.</summary>
    public ImpactEstimate? Estimate { get; init; }

    /// <summary>The sum of its events' weights, where events have a severity.</summary>
    public HarmImpact? Harm { get; init; }
}

/// <summary>The harm that a place saw from an intervention on, against what it would have seen.</summary>
public sealed record HarmImpact
{
    /// <summary>The sum of its events' weights.</summary>
    public required double Actual { get; init; }

    /// <summary>The sum to expect without the intervention; positive.</summary>
    public required double Expected { get; init; }

    /// <summary>The lower end of that sum's range.</summary>
    public required double Low { get; init; }

    /// <summary>The upper end of that sum's range.</summary>
    public required double High { get; init; }

    /// <summary>Actual ÷ expected; 1 is no effect.</summary>
    public double Ratio => Actual / Expected;

    /// <summary>The lower end of the ratio's range.</summary>
    public required double RatioLow { get; init; }

    /// <summary>The upper end of the ratio's range.</summary>
    public required double RatioHigh { get; init; }

    /// <summary>Whether the range is too wide to tell anything.</summary>
    public bool IsInconclusive { get; init; }
}
