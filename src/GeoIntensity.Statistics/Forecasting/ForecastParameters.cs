namespace GeoIntensity.Statistics.Forecasting;

/// <summary>The bounds of a log-uniform prior, as powers of ten, and the prior probability that the value is 0.</summary>
internal readonly record struct PriorRange(double LeastPower, double MostPower, double ZeroShare = 0);

/// <summary>
/// Every tuned number of the forecast. docs/method.md gives the equations that they enter. Half-lives are in months, and
/// a pseudocount is the number of events added to both sides of a ratio to shrink it towards 1.
/// </summary>
internal sealed record ForecastParameters
{
    public static ForecastParameters Default { get; } = new();

    /// <summary>A street's record is too thin to give up any of it, so the events of busy periods weigh in full.</summary>
    public static ForecastParameters ForStreets { get; } = new() { BusyPeriodPower = 0 };

    // A period of m months brings m^power months' worth of change: rates wander less than in proportion to time.
    public double TimePowerBelowMonth { get; init; } = 0.75;
    public double TimePowerAboveMonth { get; init; } = 0.3;

    // The total: priors of the variances of its log, from a big city's calls, which barely move, to wildfires.
    public int Filters { get; init; } = 160;
    public PriorRange LevelVariance { get; init; } = new(-4, -1.3);
    public PriorRange SlopeVariance { get; init; } = new(-4.5, -2, ZeroShare: 0.6);
    public PriorRange ShockVariance { get; init; } = new(-4, -0.3);
    public PriorRange NoiseVariance { get; init; } = new(-3.5, -0.3);
    public PriorRange SeasonVariance { get; init; } = new(-3, 0.7, ZeroShare: 0.3);
    public PriorRange WeekdayVariance { get; init; } = new(-3, 1, ZeroShare: 0.3);
    public PriorRange ShockHalfLife { get; init; } = new(-0.6, 0.3);

    /// <summary>Damps the trend, which would otherwise run away over a long horizon.</summary>
    public double SlopeHalfLife { get; init; } = 9;

    /// <summary>Harmonic k has the first one's prior variance over k to this power, which keeps a season smooth.</summary>
    public double HarmonicDecay { get; init; } = 2;

    // An outlier (a storm) lasts one period, and a level shift (a lockdown) stays. Each adds variance to the log total.
    // P(outlier) = min(most, factor × the filter's standard deviation): a steady total has few outliers.
    public double OutlierChanceFactor { get; init; } = 0.2;
    public double MostOutlierChance { get; init; } = 0.15;
    public double OutlierVariance { get; init; } = 0.8;
    public double ShiftChance { get; init; } = 0.01;
    public double ShiftVariance { get; init; } = 0.4;

    // A filter's log weight = tempering × its log likelihood − penalty × its standard deviation.
    // Tempering allows for no filter being exactly right. The penalty is the prior that most totals are steady.
    public double Tempering { get; init; } = 0.65;
    public double DeviationPenalty { get; init; } = 15;

    // A log-normal's mean is its median × exp(variance / 2). For a very variable total that rests on an unseen tail,
    // and is too high in most periods. So only the variance between these bounds counts.
    public double LeastSkewVariance { get; init; } = 0.1;
    public double MostSkewVariance { get; init; } = 1;

    /// <summary>The variance of a month's step in a cell's log share, which sets how fast its history is discounted.</summary>
    public double ShareDrift { get; init; } = 0.001;

    // Of the discounted sums that a cell's departures are measured from.
    public double RecentHalfLife { get; init; } = 6;
    public double LastHalfLife { get; init; } = 0.2;

    // The standard deviations, in years, of two Gaussian kernels over times of year: for a smooth season, and a sharp one.
    public double SeasonBandwidth { get; init; } = 0.07;
    public double MonthBandwidth { get; init; } = 0.03;

    /// <summary>Events of a busy period are clustered, so each weighs (mean total / total) to this power.</summary>
    public double BusyPeriodPower { get; init; } = 0.9;

    /// <summary>Shrinks a neighbourhood's rate towards the next wider one's.</summary>
    public double RatePseudocount { get; init; } = 1.3;

    /// <summary>In the cell, and then at each scale from the narrowest.</summary>
    public double[] DeparturePseudocounts { get; init; } = [2, 0.3, 3, 3];

    // The gamma prior's coefficients: intercept, three scales, log exposure, then the log shape's intercept and slope.
    // A neighbourhood's rate passes on nearly in full, and cells differ from their neighbours by about 70%.
    public double[] RateMeans { get; init; } = [0, 0.9, 0.9, 0.9, 0, 0.7, 0.5];
    public double[] RatePrecisions { get; init; } = [0.01, 8, 8, 8, 8, 1, 8];

    /// <summary>Limited translation: shrinkage stops this many standard errors from a cell's own count.</summary>
    public double ShrinkageLimit { get; init; } = 1.4;

    /// <summary>Bounds the two log ratios by which cells that stand out regress to the mean.</summary>
    public double MostContrast { get; init; } = 2;

    /// <summary>Prior means of the share regression's coefficients, for the next period.</summary>
    public double[] WeightMeans { get; init; } =
    [
        // Same month, recent, same season, last days or weekday:
        0, 0, 0.25, 0.1, // in the cell,
        0, 0.05, 0.2, 0.1, // with the adjoining cells,
        0, 0.05, 0.1, 0.05, // further out,
        0, 0.05, 0.1, 0.05, // and furthest.
        -0.05, // The cell against its prior.
        -0.03, // The prior against the overall rate.
    ];

    public double[] WeightPrecisions { get; init; } = [.. Enumerable.Repeat(60.0, 18)];
    public double WeightHalfLife { get; init; } = 20;

    // Priors of the logs of the variance function's terms: NB1, NB2, the share's error, the cell's overdispersion.
    public double[] CellVarianceMeans { get; init; } = [-2.5, -5, 0, -1];
    public double[] ZoneVarianceMeans { get; init; } = [-4, -6, 0, 0];
    public double[] VariancePrecisions { get; init; } = [3, 3, 4, 1];
    public double VarianceHalfLife { get; init; } = 12;

    // A cell's own overdispersion. Errors are weighted as if it were the working value, and shrunk towards 0 by the
    // prior weight. One period of a busy cell weighs up to 1 / working value². Errors are capped, in standard deviations.
    public double OverdispersionHalfLife { get; init; } = 24;
    public double WorkingOverdispersion { get; init; } = 0.1;
    public double OverdispersionPriorWeight { get; init; } = 100;
    public double MostStandardError { get; init; } = 5;

    // A burst has at least so many events, is so many times its forecast, and has an upper tail probability below this.
    public double BurstEvents { get; init; } = 10;
    public double BurstRatio { get; init; } = 4;
    public double BurstProbability { get; init; } = 1e-5;

    /// <summary>Where outliers of some size came lately in this many places, a burst is the ratio times larger still.</summary>
    public int CommonBurstPlaces { get; init; } = 5;

    /// <summary>A burst is winsorized at this quantile, so that a new hot spot is still learnt in time.</summary>
    public double BurstQuantile { get; init; } = 0.99;

    // The probability that a burst recurs next period: after the first, its factor with each return, its greatest value,
    // and its factor after a period without one.
    public double FirstRecurrence { get; init; } = 0.1;
    public double RecurrenceGrowth { get; init; } = 5;
    public double MostRecurrence { get; init; } = 0.9;
    public double RecurrenceDecay { get; init; } = 0.4;

    // A date peaks if each like period was this many times its forecast, and the product of their upper tail
    // probabilities, each taken as at least the least one, is below the significance.
    public double PeakRatio { get; init; } = 1.3;
    public double LeastPeakProbability { get; init; } = 1e-4;
    public double PeakSignificance { get; init; } = 1e-7;

    /// <summary>Jumps and steps are looked for where the median variance of the log total's forecasts is below this.</summary>
    public double SteadyVariance { get; init; } = 0.1;

    // A total jumps if it is this many times above or below its forecast, with a tail probability below this, and fewer
    // than the common number did so lately.
    public double JumpRatio { get; init; } = 1.5;
    public double JumpProbability { get; init; } = 1e-5;
    public int CommonJumps { get; init; } = 3;

    // The probability that a jump lasts: after its first period, and after more.
    public double JumpLastingChance { get; init; } = 1.0 / 3;
    public double RepeatedJumpLastingChance { get; init; } = 0.8;

    // A place steps if its share changes by this factor, with this quasi log likelihood ratio. Its expected counts follow
    // after so many months, and its ranges hold the old level too until it has settled.
    public double StepRatio { get; init; } = 4;
    public double StepLogRatio { get; init; } = 25;
    public double StepFollowedMonths { get; init; } = 1.8;
    public double StepSettledMonths { get; init; } = 5.5;

    /// <summary>The conformal window takes earlier years' like periods if they are this many times nearer the forecast.</summary>
    public double SeasonalWindowGain { get; init; } = 2;

    /// <summary>Shrinks the correction of a zone's smoothed share by its own events.</summary>
    public double ZonePseudocount { get; init; } = 10;

    /// <summary>Quantile tracking's learning rate, in standard deviations.</summary>
    public double TrackingStep { get; init; } = 0.6;
}
