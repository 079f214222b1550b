namespace GeoIntensity.Statistics.Change;

/// <summary>
/// A place's recent events against its earlier ones. Given their sum, the recent ones are binomial, with the map's odds
/// times the place's ratio. Counts are divided by the dispersion, so that they weigh as Poisson counts would.
/// </summary>
/// <param name="Recent">The recent events.</param>
/// <param name="Earlier">The earlier events.</param>
/// <param name="Odds">The map's recent events over its earlier ones.</param>
/// <param name="Dispersion">What the counts were divided by.</param>
/// <param name="Degrees">The degrees of freedom behind the dispersion.</param>
internal readonly record struct Contrast(double Recent, double Earlier, double Odds, double Dispersion, double Degrees)
{
    public double Events => Recent + Earlier;

    /// <summary>
    /// Normal where the true ratio is the given one, and positive where the place has risen against it.
    /// </summary>
    public double Score(double ratio)
    {
        double expected = Events * ShareAt(ratio);
        double deviance = 2 * (Term(Recent, expected) + Term(Earlier, Events - expected));
        double t = Unskewed(Math.CopySign(Math.Sqrt(Math.Max(0, deviance)), Recent - expected), ShareAt(ratio));

        // Wallace's transformation of Student's t, since the dispersion is only an estimate.
        double normal = Math.Sqrt(Degrees * double.LogP1(t * t / Degrees)) * ((8 * Degrees) + 1) / ((8 * Degrees) + 3);
        return Math.CopySign(normal, t);
    }

    /// <summary>The log likelihood of one ratio less that of another.</summary>
    public double Support(double ratio, double other)
    {
        double share = ShareAt(ratio);
        double otherShare = ShareAt(other);
        return (Recent * Math.Log(share / otherShare)) + (Earlier * Math.Log((1 - share) / (1 - otherShare)));
    }

    /// <summary>The ratio, drawn towards a prior one whose logarithm has the given standard deviation.</summary>
    public double Ratio(double prior, double spread)
    {
        double share = ShareAt(prior);
        double priorEvents = 1 / (spread * spread * share * (1 - share));
        return (Recent + (priorEvents * share)) / (Earlier + (priorEvents * (1 - share))) / Odds;
    }

    private static double Term(double count, double mean) => count > 0 ? count * Math.Log(count / mean) : 0;

    /// <summary>
    /// Overdispersed counts are beta-binomial, with a longer tail than the deviance allows for. A score on that side is
    /// drawn in by the excess skewness × t² / 6 (Cornish and Fisher), in a form that keeps rising.
    /// </summary>
    private double Unskewed(double t, double share)
    {
        double skewness = (1 - (1 / Dispersion)) * (1 - (2 * share)) / Math.Sqrt(Events * share * (1 - share));
        double bend = skewness / 3;
        return bend * t > 0 ? double.LogP1(bend * t) / bend : t;
    }

    private double ShareAt(double ratio) => ratio * Odds / (1 + (ratio * Odds));
}
