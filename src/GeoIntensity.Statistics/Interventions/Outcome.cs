namespace GeoIntensity.Statistics.Interventions;

/// <summary>What a place saw in a run of periods, beside what its past and the rest of the map gave for them.</summary>
/// <param name="Actual">The events that it saw.</param>
/// <param name="Expected">The events expected.</param>
/// <param name="Dispersion">Its past variance over a Poisson count's.</param>
/// <param name="ShareVariance">The squared relative error of the expectation, for Poisson counts.</param>
internal readonly record struct Outcome(double Actual, double Expected, double Dispersion, double ShareVariance)
{
    /// <summary>Roots weigh the errors of small and large counts alike.</summary>
    public double RootError => Math.Abs(Math.Sqrt(Actual) - Math.Sqrt(Expected));

    public static Outcome Of(PlaceSeries place, ShareFilter filter, int first, int periods)
    {
        double actual = 0;
        double expected = 0;
        double rest = 0;
        for (int period = first; period < first + periods; period++)
        {
            actual += place.Own[period];
            expected += filter.Expected(period);
            rest += place.Rest[period];
        }

        return new Outcome(actual, expected, filter.Dispersion, filter.ShareVariance + (1 / (rest + 1)));
    }
}
