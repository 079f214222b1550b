namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>The variances of one state-space model of the log total.</summary>
/// <param name="Drift">Of the level's step in a month.</param>
/// <param name="Trend">Of the level's slope, per month.</param>
/// <param name="Shock">Of an autoregressive departure, which decays over a few periods.</param>
/// <param name="Noise">Of a departure that lasts one period.</param>
/// <param name="Season">Of the first yearly harmonic; 0 for no season.</param>
/// <param name="Weekday">Of a weekday's effect; 0 for none.</param>
internal sealed record VarianceHyperparameters(
    double Drift, double Trend, double Shock, double Noise, double Season, double Weekday)
{
    /// <summary>In months.</summary>
    public double ShockHalfLife { get; private init; }

    /// <summary>The standard deviation of one period's log total about the period before, roughly.</summary>
    public double Deviation => Math.Sqrt(Drift + Trend + Shock + Noise);

    /// <summary>Draws from the priors at Halton's points, which fill many dimensions more evenly than a lattice.</summary>
    public static IEnumerable<VarianceHyperparameters> All(Calendar calendar, ForecastParameters parameters) =>
        Enumerable.Range(1, parameters.Filters).Select(index => At(index, calendar, parameters));

    private static VarianceHyperparameters At(int index, Calendar calendar, ForecastParameters parameters) => new(
        Drift: Quantile(parameters.LevelVariance, Halton(index, 5)),
        Trend: Quantile(parameters.SlopeVariance, Halton(index, 11)),
        Shock: Quantile(parameters.ShockVariance, Halton(index, 3)),
        Noise: Quantile(parameters.NoiseVariance, Halton(index, 7)),
        Season: calendar.HasYear ? Quantile(parameters.SeasonVariance, Halton(index, 2)) : 0,
        Weekday: calendar.HasWeek ? Quantile(parameters.WeekdayVariance, Halton(index, 13)) : 0)
    {
        ShockHalfLife = Quantile(parameters.ShockHalfLife, Halton(index, 17)),
    };

    private static double Quantile(PriorRange prior, double probability) => probability < prior.ZeroShare
        ? 0
        : Math.Pow(10, double.Lerp(prior.LeastPower, prior.MostPower, (probability - prior.ZeroShare) / (1 - prior.ZeroShare)));

    /// <summary>The index's digits in a prime base, mirrored about the point.</summary>
    private static double Halton(int index, int prime) =>
        index == 0 ? 0 : ((index % prime) + Halton(index / prime, prime)) / prime;
}
