namespace GeoIntensity.Statistics.Harm;

/// <summary>
/// One continuation ratio on the whole map. How severity is recorded changes over the years, so old periods are discounted
/// as fast as would have predicted each past period best.
/// </summary>
/// <param name="Ratio">For the coming periods.</param>
/// <param name="SquaredCv">Its squared relative error.</param>
/// <param name="Past">By period: the ratio that the periods before it gave.</param>
internal sealed record MapRatio(double Ratio, double SquaredCv, double[] Past)
{
    /// <summary>What a period keeps of its weight as the next one passes.</summary>
    private static readonly double[] Discounts = [1, 0.98, 0.95, 0.85, 0.7];

    /// <summary>
    /// The log likelihood by which each faster discount must win, since one of several wins a little by chance.
    /// </summary>
    private const double Handicap = 1;

    /// <param name="trials">By period: the events that reached the level below.</param>
    /// <param name="successes">Those of them that reached this one.</param>
    public static MapRatio Of(double[] trials, double[] successes)
    {
        if (trials.AsSpan().SequenceEqual(successes))
        {
            return new MapRatio(1, 0, [.. trials.Select(_ => 1.0)]);
        }

        double InPeriod(double ratio, int period) =>
            (successes[period] * Math.Log(ratio)) + ((trials[period] - successes[period]) * Math.Log(1 - ratio));
        double LogLikelihood(MapRatio ratio) => ratio.Past.Select(InPeriod).Sum();

        return Discounts.Select((discount, rank) => (Ratio: Filter(trials, successes, discount), Rank: rank))
            .MaxBy(tried => LogLikelihood(tried.Ratio) - (Handicap * tried.Rank))
            .Ratio;
    }

    /// <summary>Half an event on each side is Jeffreys' prior.</summary>
    private static MapRatio Filter(double[] trials, double[] successes, double discount)
    {
        var past = new double[trials.Length];
        double tried = 0;
        double reached = 0;
        for (int period = 0; period < past.Length; period++)
        {
            past[period] = (reached + 0.5) / (tried + 1);
            tried = (discount * tried) + trials[period];
            reached = (discount * reached) + successes[period];
        }

        double ratio = (reached + 0.5) / (tried + 1);
        return new MapRatio(ratio, (1 - ratio) / (reached + 0.5), past);
    }
}
