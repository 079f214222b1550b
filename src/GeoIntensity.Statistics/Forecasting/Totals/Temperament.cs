namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>One guess at how a total behaves. Each figure is a variance of its logarithm.</summary>
/// <param name="Drift">Of the level's step in a month.</param>
/// <param name="Trend">Of the level's slope, per month.</param>
/// <param name="Shock">Of a departure that fades over a few periods.</param>
/// <param name="Noise">Of a departure that lasts one period.</param>
/// <param name="Season">Of the first yearly harmonic; 0 for no season.</param>
/// <param name="Weekday">Of a weekday's effect; 0 for none.</param>
internal sealed record Temperament(double Drift, double Trend, double Shock, double Noise, double Season, double Weekday)
{
    // In months: from a spell of weather to a campaign.
    private static readonly double[] ShockLifePowers = [-0.6, 0.3];

    private const int Guesses = 160;

    // Powers of ten between which the guesses spread: from a big city's calls, which barely move, to wildfires.
    private static readonly double[] DriftPowers = [-4, -1.3];
    private static readonly double[] TrendPowers = [-4.5, -2];
    private static readonly double[] ShockPowers = [-4, -0.3];
    private static readonly double[] NoisePowers = [-3.5, -0.3];
    private static readonly double[] SeasonPowers = [-3, 0.7];
    private static readonly double[] WeekdayPowers = [-3, 1];

    // The shares of the guesses that have no trend, and no season or weekday effect.
    private const double WithoutTrend = 0.6;
    private const double WithoutCycle = 0.3;

    /// <summary>In months.</summary>
    public double ShockHalfLife { get; private init; }

    /// <summary>The standard deviation of one period's log total about the period before, roughly.</summary>
    public double Deviation => Math.Sqrt(Drift + Trend + Shock + Noise);

    /// <summary>Halton's points, which fill many dimensions evenly with far fewer guesses than a lattice.</summary>
    public static IEnumerable<Temperament> All(Calendar calendar) => Enumerable.Range(1, Guesses).Select(index => new Temperament(
        Drift: Between(DriftPowers, Halton(index, 5)),
        Trend: NoneOrBetween(WithoutTrend, TrendPowers, Halton(index, 11)),
        Shock: Between(ShockPowers, Halton(index, 3)),
        Noise: Between(NoisePowers, Halton(index, 7)),
        Season: calendar.HasYear ? NoneOrBetween(WithoutCycle, SeasonPowers, Halton(index, 2)) : 0,
        Weekday: calendar.HasWeek ? NoneOrBetween(WithoutCycle, WeekdayPowers, Halton(index, 13)) : 0)
    {
        ShockHalfLife = Between(ShockLifePowers, Halton(index, 17)),
    });

    private static double Between(double[] powers, double place) => Math.Pow(10, double.Lerp(powers[0], powers[1], place));

    private static double NoneOrBetween(double none, double[] powers, double place) =>
        place < none ? 0 : Between(powers, (place - none) / (1 - none));

    /// <summary>The index's digits in a prime base, mirrored about the point.</summary>
    private static double Halton(int index, int prime) =>
        index == 0 ? 0 : ((index % prime) + Halton(index / prime, prime)) / prime;
}
