using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>A cell's conformal interval.</summary>
/// <param name="Range">Null where no candidate conforms and there is no floor.</param>
/// <param name="Capped">Whether its upper end is only the search limit.</param>
internal readonly record struct ConformalInterval(CountRange? Range, bool Capped)
{
    /// <summary>Whether the search limit, and not a rejection, ended the search. A floor may still reach higher.</summary>
    public bool CutShort { get; init; }

    public static ConformalInterval Of(CountRange? range, bool reachedLimit, int maxCount) =>
        new(range, reachedLimit && range?.High == maxCount) { CutShort = reachedLimit };
}
