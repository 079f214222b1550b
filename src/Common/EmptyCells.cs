namespace GeoIntensity;

/// <summary>The one rule for cells that never had an event, which the fit and the tally of rows must agree on.</summary>
internal static class EmptyCells
{
    public static bool AreMissing(bool emptyAsMissing, ReadOnlySpan<int> counts) =>
        emptyAsMissing && !counts.ContainsAnyExcept(0);
}
