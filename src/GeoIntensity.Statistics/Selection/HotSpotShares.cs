using MathNet.Numerics.RootFinding;

namespace GeoIntensity.Statistics.Selection;

/// <summary>
/// Takes the luck out of picks' shares. A share that rests on n events is cut by (n + 1) / (n + 1 + Discount), and then
/// the odds of an event falling in any pick are multiplied by Factor. Both are fitted to trials by likelihood.
/// </summary>
internal readonly record struct HotSpotShares(double Discount, double Factor)
{
    /// <summary>
    /// The prior standard deviation of ln Factor, for raw shares and for those of a forecast, which shrinks them itself.
    /// </summary>
    private const double RawDeviation = 0.3, ShrunkDeviation = 0.15;

    /// <summary>The prior standard deviation of ln(1 + Discount), around a discount of one event.</summary>
    private const double DiscountDeviation = 0.8;

    /// <summary>Later events can always fall somewhere new.</summary>
    private const double MostShare = 0.999;

    private const double MostLogFactor = 8;

    private static readonly double[] Discounts = [0, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 12, 16];

    public static HotSpotShares Fit(IReadOnlyList<HotSpotTrial> trials, bool areShrunk)
    {
        double deviation = areShrunk ? ShrunkDeviation : RawDeviation;
        double LogPosterior(HotSpotShares model)
        {
            double ofFactor = Math.Log(model.Factor) / deviation;
            double ofDiscount = Math.Log((1 + model.Discount) / 2) / DiscountDeviation;
            return trials.Sum(model.LogLikelihood) - (((ofFactor * ofFactor) + (ofDiscount * ofDiscount)) / 2);
        }

        var candidates = (areShrunk ? [0] : Discounts).Select(discount => WithBestFactor(discount, trials, deviation));
        return candidates.MaxBy(LogPosterior);
    }

    /// <summary>The share of later events that each pick should hold.</summary>
    public double[] Of(IReadOnlyList<HotSpotPick> picks)
    {
        double[] shares = [.. picks.Select(Discounted)];
        double sum = shares.Sum();
        double scale = sum > 0 ? Together(sum, Factor) / sum : 0;
        return Array.ConvertAll(shares, share => share * scale);
    }

    private static double Together(double sum, double factor)
    {
        double share = Math.Min(sum, MostShare);
        return factor * share / ((factor * share) + 1 - share);
    }

    /// <summary>The mode of the binomial likelihood of the events caught, under the factor's prior.</summary>
    private static HotSpotShares WithBestFactor(double discount, IReadOnlyList<HotSpotTrial> trials, double deviation)
    {
        var model = new HotSpotShares(discount, 1);
        double[] sums = [.. trials.Select(trial => trial.Picks.Sum(model.Discounted))];
        double caught = trials.Sum(trial => trial.Weight * trial.Picks.Sum(pick => pick.Later));
        double Score(double logFactor)
        {
            double factor = Math.Exp(logFactor);
            double said = trials.Zip(sums, (trial, sum) => trial.Weight * trial.LaterTotal * Together(sum, factor)).Sum();
            return caught - said - (logFactor / (deviation * deviation));
        }

        bool isFound = Bisection.TryFindRoot(Score, -MostLogFactor, MostLogFactor, 1e-6, 100, out double root);
        return model with { Factor = Math.Exp(isFound ? root : Math.Sign(Score(0)) * MostLogFactor) };
    }

    private double Discounted(HotSpotPick pick) => pick.Share * (pick.Past + 1) / (pick.Past + 1 + Discount);

    private double LogLikelihood(HotSpotTrial trial)
    {
        double[] shares = Of(trial.Picks);
        double elsewhere = trial.LaterTotal - trial.Picks.Sum(pick => pick.Later);
        double inPicks = trial.Picks.Zip(shares, (pick, share) => pick.Later > 0 ? pick.Later * Math.Log(share) : 0).Sum();
        return trial.Weight * (inPicks + (elsewhere * Math.Log(1 - shares.Sum())));
    }
}
