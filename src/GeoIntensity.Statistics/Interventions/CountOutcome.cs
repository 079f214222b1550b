namespace GeoIntensity.Statistics.Interventions;

/// <summary>What a place saw in a run of periods, beside what its past and the rest of the map gave for them.</summary>
/// <param name="Actual">The events that it saw.</param>
/// <param name="Expected">The events expected.</param>
/// <param name="Dispersion">Its past variance over a Poisson count's.</param>
/// <param name="ShareVariance">The squared relative error of the expectation, for Poisson counts.</param>
internal readonly record struct CountOutcome(double Actual, double Expected, double Dispersion, double ShareVariance)
{
    /// <summary>From the place's own past alone.</summary>
    public static CountOutcome Of(PlaceSeries place, ShareFilter filter, int first, int periods)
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

        return new CountOutcome(actual, expected, filter.Dispersion, filter.ShareVariance + (1 / (rest + 1)));
    }

    /// <summary>With the luck of the place's past count taken out.</summary>
    /// <param name="filter">What gave the outcome.</param>
    /// <param name="usual">The place's usual count over its past one, and the relative variance of that.</param>
    public CountOutcome Shrunk(ShareFilter filter, (double Factor, double RelativeVariance) usual) => this with
    {
        Expected = Expected * usual.Factor,
        ShareVariance = ShareVariance - (1 / Math.Max(1, filter.Events)) + usual.RelativeVariance,
    };
}
