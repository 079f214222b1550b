namespace GeoIntensity.Statistics.Interventions;

/// <summary>
/// Finds what one place would have seen, and how sure that is, by the same steps at places where nothing was done.
/// </summary>
internal sealed class PlaceboTest
{
    private const int MostDates = 25;

    /// <summary>Placebo dates reach back so far, but keep at least half of the place's past.</summary>
    private const double DateYears = 2;

    /// <summary>With so many places, the true date alone gives enough placebos.</summary>
    private const int EnoughPlaces = 150;

    /// <summary>
    /// The prior deviation of the log fade: the least, its growth with the luck that was taken out, and the most.
    /// Places that owe little to luck seldom fade much.
    /// </summary>
    private const double LeastFadeSpread = 0.04, FadeSpreadPerLuck = 4, MostFadeSpread = 0.5;

    /// <summary>
    /// A place with more events than this and few equals is a district. Luck is under 5% of its count, and its few placebos
    /// would add more noise to an allowance than they took out.
    /// </summary>
    private const double DistrictEvents = 400;

    // The rules that are tried, from a steady share to one that moves quickly, and from no season to a strong one.
    private static readonly double[] HalfLivesYears = [double.PositiveInfinity, 3, 1, 0.4];
    private static readonly double[] SeasonEvents = [double.PositiveInfinity, 50, 5];

    private readonly PeriodSeasons seasons;

    /// <summary>Null for a district, whose count is taken as it stands.</summary>
    private readonly UsualRates? rates;

    private readonly int run;

    /// <summary>Earlier dates, as numbers of periods before them, oldest first.</summary>
    private readonly int[] earlierDates;

    /// <param name="place">The place.</param>
    /// <param name="series">Its events, and the comparison's.</param>
    /// <param name="ofItsSize">The map's places of about its size.</param>
    /// <param name="pool">Those that its placebos come from; mostly the same.</param>
    /// <param name="seasons">The periods' months.</param>
    /// <param name="coverage">The share of placebos that a range should hold.</param>
    public PlaceboTest(
        JudgedPlace place,
        PlaceSeries series,
        PlaceboPlaces ofItsSize,
        PlaceboPlaces pool,
        PeriodSeasons seasons,
        double coverage)
    {
        this.seasons = seasons;
        Place = place;
        Series = series;
        Matches = pool.Like(place, series.Own);
        bool isDistrict = Matches.Length < EnoughPlaces && series.Own[..place.PeriodsBefore].Sum() > DistrictEvents;
        rates = isDistrict ? null : pool.RatesBefore(place.PeriodsBefore);
        run = series.Own.Length - place.FirstAfter;

        int reach = Math.Min(seasons.PeriodsIn(DateYears), place.PeriodsBefore / 2);
        int step = Math.Max(1, (reach + MostDates - 2) / (MostDates - 1));
        earlierDates = [.. Enumerable.Range(1, reach / step).Select(back => place.PeriodsBefore - (back * step)).Reverse()];
        double earlierRuns = (double)reach / run;
        bool usesEarlierDates = Matches.Length < EnoughPlaces;
        double separatePlaces = (double)Matches.Length / PlaceboPlaces.Overlap;
        Independent = (separatePlaces * (usesEarlierDates ? 1 + earlierRuns : 1)) + Math.Floor(earlierRuns);
        Dates = usesEarlierDates ? earlierDates.Length + 1 : 1;

        var rule = pool.Rule ??= BestRule();
        Filter = new ShareFilter(series, seasons, rule).AdvanceTo(place.PeriodsBefore);
        FromOwnPast = CountOutcome.Of(series, Filter, place.FirstAfter, run);
        var usual = isDistrict
            ? AsItStands(Filter.Events)
            : ofItsSize.RatesBefore(place.PeriodsBefore).Of(Filter.Events, place.Size / ofItsSize.Size);
        var shrunk = FromOwnPast.Shrunk(Filter, usual);

        var (atTrueDate, atEarlierDates) = Replay(rule);
        double fadeSpread = Math.Min(MostFadeSpread, LeastFadeSpread + (FadeSpreadPerLuck * Math.Abs(Math.Log(usual.Factor))));
        (double fade, FadeVariance) = isDistrict ? (1, 0) : Fade(atTrueDate, fadeSpread);
        Expected = shrunk.Expected * fade;

        CountOutcome[] ownPast = [.. Earlier(series, new ShareFilter(series, seasons, rule), place.PeriodsBefore - run)];
        var errors = new PlaceboErrors([.. Scaled(atTrueDate, fade), .. atEarlierDates]);
        Placebos = atTrueDate.Length + atEarlierDates.Length;
        Noise = errors.NoiseOf(shrunk);
        Tails = errors.Tails(coverage, Independent);
        OwnSpread = errors.OwnSpread(ownPast, earlierRuns);
    }

    public JudgedPlace Place { get; }

    public PlaceSeries Series { get; }

    /// <summary>The untreated places that stand in for it.</summary>
    public PlaceSeries[] Matches { get; }

    /// <summary>Has learnt the periods before the date.</summary>
    public ShareFilter Filter { get; }

    /// <summary>The outcome with no allowance for regression to the mean.</summary>
    public CountOutcome FromOwnPast { get; }

    /// <summary>With that allowance.</summary>
    public double Expected { get; }

    /// <summary>The variance of its count, but for <see cref="FadeVariance"/>.</summary>
    public ErrorRange Noise { get; }

    /// <summary>The squared relative error of the fade, which places with the same placebos share.</summary>
    public double FadeVariance { get; }

    /// <inheritdoc cref="PlaceboErrors.Tails"/>
    public (double Low, double High) Tails { get; }

    /// <summary>How many times as far as the placebos it has strayed in its own past; at least 1.</summary>
    public double OwnSpread { get; }

    /// <summary>About how many placebos overlap in neither place nor time.</summary>
    public double Independent { get; }

    public int Dates { get; }

    public int Placebos { get; }

    private static (double Factor, double RelativeVariance) AsItStands(double events) => (1, 1 / Math.Max(1, events));

    private static IEnumerable<CountOutcome> Scaled(CountOutcome[] outcomes, double factor) =>
        outcomes.Select(outcome => outcome with { Expected = outcome.Expected * factor });

    /// <summary>
    /// What the placebos went on to see over what was expected of them, with its relative variance. Real hot spots fade by
    /// more than luck explains. Each placebo weighs by its precision, and a gamma prior draws the ratio towards 1.
    /// </summary>
    private static (double Ratio, double Variance) Fade(CountOutcome[] placebos, double priorSpread)
    {
        double roughRatio = (placebos.Sum(placebo => placebo.Actual) + 1) / (placebos.Sum(placebo => placebo.Expected) + 1);
        var errors = new PlaceboErrors(Scaled(placebos, roughRatio));
        double actual = 1 / (priorSpread * priorSpread);
        double expected = actual;
        foreach (var placebo in placebos)
        {
            var noise = errors.NoiseOf(placebo);
            double variancePerEvent = noise.Dispersion + (noise.RelativeVariance * roughRatio * placebo.Expected);
            double weight = 1 / (PlaceboPlaces.Overlap * variancePerEvent);
            actual += weight * placebo.Actual;
            expected += weight * placebo.Expected;
        }

        return (actual / expected, 1 / actual);
    }

    /// <summary>The rule that would have served the placebos best. The place's own outcome has no say.</summary>
    private ShareRule BestRule()
    {
        // Roots weigh the errors of small and large counts alike.
        double ErrorOf(ShareRule rule)
        {
            var (atTrueDate, atEarlierDates) = Replay(rule);
            double ratio = (atTrueDate.Sum(placebo => placebo.Actual) + 1) / (atTrueDate.Sum(placebo => placebo.Expected) + 1);
            var all = Scaled(atTrueDate, ratio).Concat(atEarlierDates);
            return all.Sum(placebo => Math.Abs(Math.Sqrt(placebo.Actual) - Math.Sqrt(placebo.Expected)));
        }

        double[] seasonEvents = seasons.AreFollowed ? SeasonEvents : SeasonEvents[..1];
        var rules = HalfLivesYears.SelectMany(halfLife => seasonEvents.Select(events => new ShareRule(halfLife, events)));

        // With nothing to choose by, a year's memory is the middle way.
        return Matches.Length == 0 ? new ShareRule(1, double.PositiveInfinity) : rules.MinBy(ErrorOf);
    }

    /// <summary>The matches were picked by their counts at the true date, so only there is luck taken out.</summary>
    private (CountOutcome[] AtTrueDate, CountOutcome[] AtEarlierDates) Replay(ShareRule rule)
    {
        var atTrueDate = new List<CountOutcome>();
        var atEarlierDates = new List<CountOutcome>();
        foreach (var match in Matches)
        {
            var filter = new ShareFilter(match, seasons, rule);
            atEarlierDates.AddRange(Dates > 1 ? Earlier(match, filter, Place.PeriodsBefore) : []);
            filter.AdvanceTo(Place.PeriodsBefore);
            var usual = rates?.Of(filter.Events, match.Size) ?? AsItStands(filter.Events);
            atTrueDate.Add(CountOutcome.Of(match, filter, Place.FirstAfter, run).Shrunk(filter, usual));
        }

        return ([.. atTrueDate], [.. atEarlierDates]);
    }

    private IEnumerable<CountOutcome> Earlier(PlaceSeries series, ShareFilter filter, int lastDate) =>
        earlierDates.Where(date => date <= lastDate).Select(date => CountOutcome.Of(series, filter.AdvanceTo(date), date, run));
}
