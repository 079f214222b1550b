using GeoIntensity.Statistics.Forecasting.Learning;

namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>The predicted total over a horizon.</summary>
/// <param name="Expected">The events to expect; 0 where no day of the horizon counts.</param>
/// <param name="Variance">The variance of the log of their rate, without Poisson noise.</param>
/// <param name="Shares">The share of those events in each period from the next one on.</param>
internal sealed record TotalPrediction(double Expected, double Variance, double[] Shares)
{
    /// <summary>The part of the variance that comes from dates that peak.</summary>
    public double PeakVariance { get; init; }
}

/// <summary>
/// A bank of Kalman filters for the total, one for each draw of the variances, averaged by their predictive likelihoods.
/// So a season or a trend counts only as far as it has improved past forecasts.
/// </summary>
internal sealed class FilterBank
{
    /// <summary>Within its first year a season cannot be told from a trend.</summary>
    private const double YearsBeforeSeason = 0.9;

    private readonly ForecastParameters parameters;
    private readonly StateLayout layout;
    private readonly TotalFilter[] filters;
    private readonly double[] logLikelihoods;
    private double[] weights = [];

    /// <summary>Starts in the first period that has an event.</summary>
    public FilterBank(Calendar calendar, double firstRate, ForecastParameters parameters)
    {
        this.parameters = parameters;
        layout = new StateLayout(calendar);
        TotalFilter FilterOf(VarianceHyperparameters variances) =>
            new(variances, layout, calendar, Math.Log(firstRate), parameters);
        filters = [.. VarianceHyperparameters.All(calendar, parameters).Select(FilterOf)];
        logLikelihoods = new double[filters.Length];
    }

    /// <summary>The periods that have passed since the first event's began.</summary>
    public int Periods { get; private set; }

    /// <summary>The posterior probability that the time of year matters.</summary>
    public double SeasonProbability => Average(filter => filter.Variances.Season > 0 ? 1 : 0);

    public double WeekdayProbability => Average(filter => filter.Variances.Weekday > 0 ? 1 : 0);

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

    /// <summary>A period of no length has a prediction step and no update.</summary>
    public void Observe(int period, double length, double total, Calendar calendar)
    {
        var lead = new PeriodDesign(layout.RowOf(period, calendar), length);
        for (int i = 0; i < filters.Length; i++)
        {
            if (length > 0)
            {
                logLikelihoods[i] += filters[i].Observe(lead, total);
            }

            filters[i].Advance();
        }

        Periods++;
        weights = Weights(calendar);
    }

    /// <param name="next">The index of the next period.</param>
    /// <param name="lengths">Of each period from that one on; 0 for those that are not in the sum.</param>
    /// <param name="calendar">Reaches as far.</param>
    public TotalPrediction Predict(int next, double[] lengths, Calendar calendar)
    {
        var shares = new double[lengths.Length];
        if (lengths.Sum() == 0)
        {
            return new TotalPrediction(0, 0, shares);
        }

        PeriodDesign DesignOf(double length, int lead) => new(layout.RowOf(next + lead, calendar), length);
        PeriodDesign[] leads = [.. lengths.Select(DesignOf)];
        var own = new double[lengths.Length];
        var logSums = new LogRate[filters.Length];
        for (int i = 0; i < filters.Length; i++)
        {
            if (weights[i] > 0)
            {
                logSums[i] = filters[i].Predict(leads, own);
                RowMath.AddMultiple(shares, own, weights[i]);
            }
        }

        double mean = logSums.Select((logSum, i) => weights[i] * logSum.Mean).Sum();
        double betweenFilters = logSums.Select((logSum, i) => weights[i] * Math.Pow(logSum.Mean - mean, 2)).Sum();

        // A geometric mean, since a few very wide filters would set an arithmetic one and yet hardly move a central range.
        double logVariance = logSums.Select((logSum, i) => weights[i] > 0 ? weights[i] * Math.Log(logSum.Variance) : 0).Sum();
        double variance = Math.Exp(logVariance) + betweenFilters;
        double bounded = Math.Clamp(variance, parameters.LeastSkewVariance, parameters.MostSkewVariance);
        double skewed = Periods > 1 ? bounded - parameters.LeastSkewVariance : 0;
        return new TotalPrediction(Math.Exp(mean + (skewed / 2)), variance, shares);
    }

    private double ValueOf(double[] row) => Average(filter => filter.ValueOf(row));

    private double Average(Func<TotalFilter, double> value) => filters.Select((filter, i) => weights[i] * value(filter)).Sum();

    private double[] Weights(Calendar calendar)
    {
        // A filter whose log weight is this far below the best cannot move the forecast, and is skipped.
        const double LeastLogWeight = -12;
        bool knowsYear = KnowsYear(calendar);
        bool knowsWeek = Periods * calendar.Days >= Calendar.DaysInWeek;
        double LogWeightOf(TotalFilter filter, int i)
        {
            var variances = filter.Variances;
            bool isEarly = (variances.Season > 0 && !knowsYear) || (variances.Weekday > 0 && !knowsWeek);
            return isEarly
                ? double.NegativeInfinity
                : (parameters.Tempering * logLikelihoods[i]) - (parameters.DeviationPenalty * variances.Deviation);
        }

        double[] logWeights = [.. filters.Select(LogWeightOf)];
        double best = logWeights.Max();
        double[] odds = Array.ConvertAll(
            logWeights, logWeight => logWeight - best < LeastLogWeight ? 0 : Math.Exp(logWeight - best));
        double sum = odds.Sum();
        return Array.ConvertAll(odds, odd => odd / sum);
    }
}
