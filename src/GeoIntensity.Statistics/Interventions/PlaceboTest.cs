namespace GeoIntensity.Statistics.Interventions;

/// <summary>
/// Judges one place over a run of periods, by the same steps at places and dates where nothing was done.
/// </summary>
internal sealed class PlaceboTest
{
    private const int MostDates = 25;

    /// <summary>Placebo dates reach back so far, but keep at least half of the place's past.</summary>
    private const double DateYears = 2;

    // The rules that are tried, from a share that moves quickly to a steady one, and from no season to a strong one.
    private static readonly double[] HalfLivesYears = [1, 3, 0.4];
    private static readonly double[] SeasonEvents = [double.PositiveInfinity, 50, 5];

    private readonly PlaceSeries place;
    private readonly PlaceSeries[] others;
    private readonly Seasons seasons;
    private readonly int first;
    private readonly int periods;
    private readonly int[] dates;
    private readonly ShareFilter filter;
    private readonly ShareRule rule;
    private readonly Placebos placebos;

    /// <summary>How many runs fit between the earliest placebo date and the true one.</summary>
    private readonly double earlierRuns;

    /// <param name="place">The place.</param>
    /// <param name="others">Untreated places like it, and how many of them do not overlap.</param>
    /// <param name="seasons">The periods' months.</param>
    /// <param name="first">The first period to judge.</param>
    /// <param name="periods">How many to judge.</param>
    public PlaceboTest(
        PlaceSeries place, (PlaceSeries[] Places, double Independent) others, Seasons seasons, int first, int periods)
    {
        this.place = place;
        this.others = others.Places;
        this.seasons = seasons;
        this.first = first;
        this.periods = periods;

        int reach = Math.Min(seasons.PeriodsIn(DateYears), first / 2);
        int step = Math.Max(1, (reach + MostDates - 2) / (MostDates - 1));
        dates = [.. Enumerable.Range(0, (reach / step) + 1).Select(back => first - (back * step)).Reverse()];
        earlierRuns = (double)(first - dates[0]) / periods;
        Independent = (others.Independent * (1 + earlierRuns)) + Math.Floor(earlierRuns);

        // The rule that would have served the placebos best. The place's own outcome has no say.
        double[] seasonEvents = seasons.AreFollowed ? SeasonEvents : SeasonEvents[..1];
        (rule, placebos) = HalfLivesYears
            .SelectMany(halfLife => seasonEvents.Select(events => new ShareRule(halfLife, events)))
            .Select(trial => (Rule: trial, Outcomes: Replay(trial, wholeRun: true)))
            .MinBy(trial => trial.Outcomes.All.Sum(placebo => placebo.RootError));
        filter = new ShareFilter(place, seasons, rule);
        filter.AdvanceTo(first);
        Outcome = Outcome.Of(place, filter, first, periods);
    }

    /// <summary>The place's own.</summary>
    public Outcome Outcome { get; }

    /// <summary>About how many placebos overlap in neither place nor time.</summary>
    public double Independent { get; }

    public ErrorRange Range(double coverage) => new(placebos, coverage);

    /// <summary>A later run of periods, as the same past would have judged it.</summary>
    public Outcome Later(int from, int length) => Outcome.Of(place, filter, from, length);

    public ImpactEstimate Estimate(double coverage, Predicate<int> isRecorded)
    {
        var ofOnePeriod = new ErrorRange(Replay(rule, wholeRun: false), coverage);
        ImpactPeriod PeriodAt(int period)
        {
            var one = Outcome.Of(place, filter, period, 1);
            double? expected = isRecorded(period) ? one.Expected : null;
            var point = new ImpactPeriod { Actual = (long)one.Actual, Expected = expected };
            if (period < first || !isRecorded(period))
            {
                return point;
            }

            var (least, most) = one.Expected > 0 ? ofOnePeriod.Counts(one) : (0, 0);
            return point with { Low = least, High = most };
        }

        var range = Range(coverage);
        var counts = range.Counts(Outcome);
        var ratios = range.Ratios(Outcome);
        return new ImpactEstimate
        {
            Actual = (long)Outcome.Actual,
            Expected = Outcome.Expected,
            Low = counts.Low,
            High = counts.High,
            RatioLow = ratios.Low,
            RatioHigh = ratios.High,
            Periods = [.. Enumerable.Range(0, first + periods).Select(PeriodAt)],
            PlaceboPlaces = others.Length,
            PlaceboDates = dates.Length,
            Placebos = placebos.All.Count(),
        };
    }

    /// <summary>Every other place at every date, and the place itself where the run ends before the true date.</summary>
    /// <param name="trial">The rule.</param>
    /// <param name="wholeRun">Whether to sum the run, or to take one period of it, each in turn.</param>
    private Placebos Replay(ShareRule trial, bool wholeRun)
    {
        int turn = 0;
        IEnumerable<Outcome> OutcomesOf(PlaceSeries series, int lastDate)
        {
            var learnt = new ShareFilter(series, seasons, trial);
            foreach (int date in dates.Where(date => date <= lastDate))
            {
                learnt.AdvanceTo(date);
                yield return wholeRun
                    ? Outcome.Of(series, learnt, date, periods)
                    : Outcome.Of(series, learnt, date + (turn++ % periods), 1);
            }
        }

        Outcome[] elsewhere = [.. others.SelectMany(other => OutcomesOf(other, first))];
        return new Placebos(elsewhere, [.. OutcomesOf(place, first - periods)], Independent, earlierRuns);
    }
}
