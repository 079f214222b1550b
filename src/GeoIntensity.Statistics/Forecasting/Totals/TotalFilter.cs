using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;
using static GeoIntensity.Statistics.Forecasting.Totals.StateLayout;

namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>One period of a forecast: its row of the state, and its length, which may be 0.</summary>
internal readonly record struct Lead(double[] Row, double Length);

/// <summary>
/// A Kalman filter for the log of the total under one temperament. Its state is always that of the next period.
/// A surprise is put down to ordinary change, a freak period or a lasting jump, each as far as it is likely.
/// </summary>
internal sealed class TotalFilter
{
    /// <summary>So wide that the first count alone sets the level.</summary>
    private const double UnknownLevel = 100;

    // In months. A trend that never faded would run away over a long horizon.
    private const double TrendHalfLife = 9;

    /// <summary>The kth harmonic's variance is the first one's over k to this power, which keeps a season smooth.</summary>
    private const double Smoothness = 2;

    /// <summary>The share of their variance by which season and weekday change in a month.</summary>
    private const double CycleDrift = 0.0004;

    // A storm or a lockdown: how often it comes, and the variance that it adds to the log total.
    // Freaks come in step with a total's ordinary swings, so a calm one has few.
    private const double FreaksPerDeviation = 0.2;
    private const double MostFreakChance = 0.15;
    private const double FreakVariance = 0.8;
    private const double JumpChance = 0.01;
    private const double JumpVariance = 0.4;

    private readonly int size;
    private readonly double[] state;
    private readonly double[] covariance;

    /// <summary>By entry: what is left of it after a period, and the variance that the period adds.</summary>
    private readonly double[] kept;
    private readonly double[] added;

    public TotalFilter(Temperament temperament, StateLayout layout, Calendar calendar, double level)
    {
        Temperament = temperament;
        size = temperament is { Season: 0, Weekday: 0 } ? FirstHarmonic : layout.Size;
        state = new double[size];
        state[Level] = level;
        kept = [.. Enumerable.Repeat(1.0, size)];
        kept[Slope] = calendar.Decay(TrendHalfLife);
        kept[Shock] = calendar.Decay(temperament.ShockHalfLife);

        covariance = new double[size * size];
        added = new double[size];
        for (int entry = 0; entry < size; entry++)
        {
            double variance = entry switch
            {
                Level => UnknownLevel,
                Slope => temperament.Trend * calendar.Pace * calendar.Pace,
                Shock => temperament.Shock,
                _ when entry >= layout.FirstWeekday => temperament.Weekday,
                _ => temperament.Season / Math.Pow(1 + ((entry - FirstHarmonic) / 2), Smoothness),
            };
            covariance[(entry * size) + entry] = variance;
            added[entry] = variance * (entry < FirstHarmonic ? 1 - (kept[entry] * kept[entry]) : CycleDrift * calendar.Pace);
        }

        added[Level] = temperament.Drift * calendar.Pace;
    }

    public Temperament Temperament { get; }

    public double ValueOf(double[] row) => Rows.Dot(state, row);

    /// <summary>Takes in the next period's total, and returns how likely it was, as a logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Observe(Lead period, double total)
    {
        Span<double> along = stackalloc double[size];
        var usual = new LogRate(ValueOf(period.Row) + Math.Log(period.Length), Spread(period.Row, along) + Temperament.Noise);
        double freakChance = Math.Min(MostFreakChance, FreaksPerDeviation * Temperament.Deviation);
        var ordinary = Explanation.Of(usual, 0, 1 - freakChance - JumpChance, total);
        var freak = Explanation.Of(usual, FreakVariance, freakChance, total);
        var jump = Explanation.Of(usual, JumpVariance, JumpChance, total);
        double best = Math.Max(ordinary.LogWeight, Math.Max(freak.LogWeight, jump.LogWeight));
        double ordinaryWeight = Math.Exp(ordinary.LogWeight - best);
        double freakWeight = Math.Exp(freak.LogWeight - best);
        double jumpWeight = Math.Exp(jump.LogWeight - best);
        double weights = ordinaryWeight + freakWeight + jumpWeight;

        // Every explanation moves the state along one direction, and a jump moves the level besides.
        // The three are merged into the normal law with their mean and covariance.
        double Average(double ofOrdinary, double ofFreak, double ofJump) =>
            ((ordinaryWeight * ofOrdinary) + (freakWeight * ofFreak) + (jumpWeight * ofJump)) / weights;
        double step = Average(ordinary.Step, freak.Step, jump.Step);
        double leap = Average(0, 0, JumpVariance * jump.Step);
        double alongSquared = Average(ordinary.Widening, freak.Widening, jump.Widening) - (step * step);
        double mixed = Average(0, 0, JumpVariance * jump.Widening) - (step * leap);
        double levelSquared = Average(0, 0, JumpVariance * (1 + (JumpVariance * jump.Widening))) - (leap * leap);

        Rows.AddMultiple(state, along, step);
        state[Level] += leap;
        for (int row = 0; row < size; row++)
        {
            Rows.AddMultiple(covariance.AsSpan(row * size, size), along, alongSquared * along[row]);
            covariance[(row * size) + Level] += mixed * along[row];
        }

        Rows.AddMultiple(covariance.AsSpan(Level * size, size), along, mixed);
        covariance[(Level * size) + Level] += levelSquared;
        return best + Math.Log(weights);
    }

    /// <summary>Moves on by one period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance()
    {
        Carry(state, 1);
        for (int row = 0; row < size; row++)
        {
            Carry(covariance.AsSpan(row * size), 1);
        }

        for (int column = 0; column < size; column++)
        {
            Carry(covariance.AsSpan(column), size);
        }

        for (int entry = 0; entry < size; entry++)
        {
            covariance[(entry * size) + entry] += added[entry];
        }
    }

    /// <summary>The log of the sum over the coming periods, linearised around its median.</summary>
    /// <param name="leads">Every period from the next one on. Some must have a length.</param>
    /// <param name="shares">Receives each period's share of the sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LogRate Predict(Lead[] leads, double[] shares)
    {
        Span<double> future = stackalloc double[size];
        state.CopyTo(future);
        double sum = 0;
        for (int lead = 0; lead < leads.Length; lead++)
        {
            shares[lead] = leads[lead].Length * Math.Exp(Rows.Dot(future, leads[lead].Row));
            sum += shares[lead];
            Carry(future, 1);
        }

        // Backwards from the last period: how the log sum answers to each period's state, and so to its random step.
        Span<double> response = stackalloc double[size];
        double variance = 0;
        for (int lead = leads.Length - 1; lead >= 0; lead--)
        {
            for (int entry = 0; entry < size; entry++)
            {
                variance += response[entry] * response[entry] * added[entry];
            }

            response[Slope] = response[Level] + (kept[Slope] * response[Slope]);
            response[Shock] *= kept[Shock];
            shares[lead] /= sum;
            Rows.AddMultiple(response, leads[lead].Row, shares[lead]);
            variance += shares[lead] * shares[lead] * Temperament.Noise;
        }

        return new LogRate(Math.Log(sum), variance + Spread(response, future));
    }

    /// <summary>The variance of row · state. Also gives its covariance with each entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Spread(ReadOnlySpan<double> row, Span<double> along)
    {
        along.Clear();
        for (int entry = 0; entry < size; entry++)
        {
            Rows.AddMultiple(along, covariance.AsSpan(entry * size, size), row[entry]);
        }

        return Rows.Dot(along, row);
    }

    /// <summary>One period's passing, on a state whose entries lie so far apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Carry(Span<double> values, int stride)
    {
        values[Level * stride] += values[Slope * stride];
        values[Slope * stride] *= kept[Slope];
        values[Shock * stride] *= kept[Shock];
    }

    /// <summary>What a total says if its log rate had some more variance than usual.</summary>
    /// <param name="LogWeight">The log of the explanation's chance times the total's likelihood.</param>
    /// <param name="Step">The change in the log rate over its prior variance.</param>
    /// <param name="Widening">Step², less the share of variance that was resolved over the prior variance.</param>
    private readonly record struct Explanation(double LogWeight, double Step, double Widening)
    {
        public static Explanation Of(LogRate usual, double extraVariance, double chance, double total)
        {
            double variance = usual.Variance + extraVariance;
            var (posterior, logLikelihood) = new LogRate(usual.Mean, variance).Given(total);
            double step = (posterior.Mean - usual.Mean) / variance;
            double resolved = (variance - posterior.Variance) / (variance * variance);
            return new Explanation(Math.Log(chance) + logLikelihood, step, (step * step) - resolved);
        }
    }
}
