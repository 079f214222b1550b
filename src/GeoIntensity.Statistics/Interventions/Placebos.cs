namespace GeoIntensity.Statistics.Interventions;

/// <summary>Outcomes where nothing was done.</summary>
/// <param name="Elsewhere">At untreated places.</param>
/// <param name="Own">At the place itself, in runs that end before the true date.</param>
/// <param name="Independent">About how many of them all overlap in neither place nor time.</param>
/// <param name="OwnRuns">About how many of the place's own do not overlap.</param>
internal sealed record Placebos(Outcome[] Elsewhere, Outcome[] Own, double Independent, double OwnRuns)
{
    public IEnumerable<Outcome> All => Elsewhere.Concat(Own);
}
