using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Selection;

/// <summary>
/// How far picks' counts stray from their means beyond chance, once the total is known. The squared relative error is
/// Bunching / mean + Drift + 0.7 / (n + 1), for a pick whose mean rests on n events.
/// </summary>
internal readonly record struct HotSpotDispersion(double Bunching, double Drift)
{
    /// <summary>
    /// A plain count of n events has a squared relative error of 1 / n. Its surroundings take a part of that away.
    /// </summary>
    private const double OfEstimate = 0.7;

    /// <summary>The prior standard deviation of each term's log.</summary>
    private const double Deviation = 1.2;

    /// <summary>The search's steps in each term's log: first wide ones, then ever finer.</summary>
    private const double FirstStep = 1.6, LastStep = 0.1;

    /// <summary>More cases than this add nothing to two parameters.</summary>
    private const int MostCases = 4000;

    private static readonly HotSpotDispersion Prior = new(Bunching: 0.1, Drift: 0.04);

    /// <summary>The posterior mode under a negative binomial likelihood, by a compass search.</summary>
    public static HotSpotDispersion Fit(IReadOnlyList<HotSpotTrial> trials, HotSpotShares shares)
    {
        var all = trials.SelectMany(
            trial => trial.Picks.Zip(shares.Of(trial.Picks)),
            (trial, pair) => (Pick: pair.First, Mean: pair.Second * trial.LaterTotal, trial.Weight));
        var cases = all.Where(each => each.Mean > 0).ToList();
        int stride = (cases.Count / MostCases) + 1;
        cases = [.. cases.Where((_, index) => index % stride == 0)];

        double LogPosterior(HotSpotDispersion model)
        {
            double ofBunching = Math.Log(model.Bunching / Prior.Bunching) / Deviation;
            double ofDrift = Math.Log(model.Drift / Prior.Drift) / Deviation;
            double likelihood = cases.Sum(each => each.Weight
                * NegativeBinomial.LogProbability((long)each.Pick.Later, each.Mean, 1 / model.At(each.Mean, each.Pick.Past)));
            return likelihood - (((ofBunching * ofBunching) + (ofDrift * ofDrift)) / 2);
        }

        var best = Prior;
        for (double step = FirstStep; step >= LastStep;)
        {
            var next = best.Around(Math.Exp(step)).MaxBy(LogPosterior);
            step /= next == best ? 2 : 1;
            best = next;
        }

        return best;
    }

    public double At(double mean, double pastEvents) => (Bunching / mean) + Drift + (OfEstimate / (pastEvents + 1));

    private HotSpotDispersion[] Around(double ratio) =>
    [
        this,
        new(Bunching * ratio, Drift), new(Bunching / ratio, Drift),
        new(Bunching, Drift * ratio), new(Bunching, Drift / ratio),
    ];
}
