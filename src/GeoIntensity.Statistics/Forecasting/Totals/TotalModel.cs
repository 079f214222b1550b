namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>What the total over a horizon may be.</summary>
/// <param name="Expected">The events to expect; 0 where no day of the horizon counts.</param>
/// <param name="Variance">The variance of the log of their rate, beyond chance.</param>
/// <param name="Shares">The share of those events in each period from the next one on.</param>
internal sealed record TotalOutlook(double Expected, double Variance, double[] Shares);

/// <summary>
/// Follows the total with one filter for each temperament, and averages them by how well each foresaw the periods so
/// far. So a season or a trend counts as far as it has proved itself.
/// </summary>
internal sealed class TotalModel
{
    /// <summary>In months: how long a filter's hits and misses are held against it.</summary>
    private const double CreditHalfLife = 60;

    /// <summary>The guesses are few and none is exactly right, so their likelihoods are not taken at full worth.</summary>
    private const double Trust = 0.65;

    /// <summary>Most totals are calm. A guess starts behind by this times the standard deviation of its periods.</summary>
    private const double Wildness = 15;

    /// <summary>Within its first year a season cannot be told from a trend.</summary>
    private const double YearsBeforeSeason = 0.9;

    // A log-normal's mean is its median × exp(variance / 2). For a wild total that rests on a tail which nobody has
    // seen, and is too high in most periods. So only the variance between these bounds counts.
    private const double LeastSkewedVariance = 0.1;
    private const double MostSkewedVariance = 1;

    private readonly StateLayout layout;
    private readonly TotalFilter[] filters;
    private readonly double[] credits;
    private double[] weights = [];

    /// <summary>Starts in the first period that has an event.</summary>
    public TotalModel(Calendar calendar, double firstRate)
    {
        layout = new StateLayout(calendar);
        filters = [.. Temperament.All(calendar).Select(guess => new TotalFilter(guess, layout, calendar, Math.Log(firstRate)))];
        credits = new double[filters.Length];
    }

    /// <summary>The periods that have passed since the first event's began.</summary>
    public int Periods { get; private set; }

    /// <summary>How sure it is, from 0 to 1, that the time of year matters.</summary>
    public double BeliefInSeason => Average(filter => filter.Temperament.Season > 0 ? 1 : 0);

    public double BeliefInWeekday => Average(filter => filter.Temperament.Weekday > 0 ? 1 : 0);

    public bool KnowsYear(Calendar calendar) => Periods * calendar.Days >= YearsBeforeSeason * Calendar.DaysInYear;

    /// <summary>The log of the factor for a time of year.</summary>
    public double SeasonAt(double phase) => ValueOf(layout.SeasonRow(phase));

    /// <summary>The log of the factor for a weekday, where 0 is Monday.</summary>
    public double WeekdayAt(int weekday)
    {
        var row = new double[layout.Size];
        row[layout.FirstWeekday + weekday] = 1;
        return ValueOf(row);
    }

    /// <summary>A period of no length passes without teaching anything.</summary>
    public void Observe(int period, double length, double total, Calendar calendar)
    {
        var lead = new Lead(layout.RowOf(period, calendar), length);
        double kept = calendar.Decay(CreditHalfLife);
        for (int i = 0; i < filters.Length; i++)
        {
            if (length > 0)
            {
                credits[i] = (kept * credits[i]) + filters[i].Observe(lead, total);
            }

            filters[i].Advance();
        }

        Periods++;
        weights = Weights(calendar);
    }

    /// <param name="next">The index of the next period.</param>
    /// <param name="lengths">Of each period from that one on; 0 for those that are not in the sum.</param>
    /// <param name="calendar">Reaches as far.</param>
    public TotalOutlook Predict(int next, double[] lengths, Calendar calendar)
    {
        var shares = new double[lengths.Length];
        if (lengths.Sum() == 0)
        {
            return new TotalOutlook(0, 0, shares);
        }

        Lead[] leads = [.. lengths.Select((length, lead) => new Lead(layout.RowOf(next + lead, calendar), length))];
        var own = new double[lengths.Length];
        var laws = new LogRate[filters.Length];
        for (int i = 0; i < filters.Length; i++)
        {
            if (weights[i] > 0)
            {
                laws[i] = filters[i].Predict(leads, own);
                Learning.Rows.AddMultiple(shares, own, weights[i]);
            }
        }

        double mean = laws.Select((law, i) => weights[i] * law.Mean).Sum();
        double disagreement = laws.Select((law, i) => weights[i] * Math.Pow(law.Mean - mean, 2)).Sum();

        // A geometric mean, since a few wild guesses would set an arithmetic one and yet hardly move a central range.
        double logVariance = laws.Select((law, i) => weights[i] > 0 ? weights[i] * Math.Log(law.Variance) : 0).Sum();
        double variance = Math.Exp(logVariance) + disagreement;
        double skewed = Periods > 1 ? Math.Clamp(variance, LeastSkewedVariance, MostSkewedVariance) - LeastSkewedVariance : 0;
        return new TotalOutlook(Math.Exp(mean + (skewed / 2)), variance, shares);
    }

    private double ValueOf(double[] row) => Average(filter => filter.ValueOf(row));

    private double Average(Func<TotalFilter, double> value) => filters.Select((filter, i) => weights[i] * value(filter)).Sum();

    private double[] Weights(Calendar calendar)
    {
        // Filters this far behind the best cannot move the forecast, and are not asked.
        const double Hopeless = -12;
        bool knowsYear = KnowsYear(calendar);
        bool knowsWeek = Periods * calendar.Days >= Calendar.DaysInWeek;
        double Standing(TotalFilter filter, int i)
        {
            var guess = filter.Temperament;
            bool isEarly = (guess.Season > 0 && !knowsYear) || (guess.Weekday > 0 && !knowsWeek);
            return isEarly ? double.NegativeInfinity : (Trust * credits[i]) - (Wildness * guess.Deviation);
        }

        double[] standings = [.. filters.Select(Standing)];
        double best = standings.Max();
        double[] odds = Array.ConvertAll(standings, standing => standing - best < Hopeless ? 0 : Math.Exp(standing - best));
        double sum = odds.Sum();
        return Array.ConvertAll(odds, odd => odd / sum);
    }
}
