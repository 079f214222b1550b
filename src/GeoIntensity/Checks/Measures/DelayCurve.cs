namespace GeoIntensity.Checks.Measures;

/// <summary>The share of their rows that the last steps of a record have when reports come late. Immutable.</summary>
internal sealed class DelayCurve
{
    /// <summary>A lower rate that has held for longer than this many days is a new level, and no missing batch.</summary>
    public const int LongestBatch = 33;

    /// <summary>Reports are taken to come within this many days.</summary>
    public const int LongestDelay = 84;

    /// <summary>What a batch that is still on its way leaves of the rate.</summary>
    private const double LeftOfBatch = 0.4;

    private static readonly int[] LengthsInDays = [1, 2, 4, 7, 10, 14, 21, 30, 42, 56, LongestDelay];

    /// <param name="length">In steps.</param>
    /// <param name="shareAt">The share of rows that has come, by a step's age over the length.</param>
    private DelayCurve(int length, Func<double, double> shareAt)
    {
        Shares = new double[length];
        LogShares = new double[length];
        for (int step = 0; step < length; step++)
        {
            Shares[step] = shareAt((length - step - 0.5) / length);
            LogShares[step] = Math.Log(Shares[step]);
        }
    }

    /// <summary>The share of its rows that each step has, oldest first.</summary>
    public double[] Shares { get; }

    public double[] LogShares { get; }

    public int Length => Shares.Length;

    /// <summary>The shapes and lengths that are tried.</summary>
    public static List<DelayCurve> AllFor(RowSeries series)
    {
        var curves = new List<DelayCurve>();
        foreach (int length in LengthsInDays.Select(days => series.StepsIn(days)).Distinct())
        {
            // Any delay up to the length is as likely; or short ones are commonest, much as if they were exponential.
            curves.Add(new DelayCurve(length, age => age));
            curves.Add(new DelayCurve(length, age => 1 - (0.97 * Math.Pow(1 - age, 3))));
            if (length <= series.StepsIn(LongestBatch))
            {
                curves.Add(new DelayCurve(length, _ => LeftOfBatch));
            }
        }

        return curves;
    }

    /// <summary>The share of its rows that a step is taken to have, where 1 is the last step.</summary>
    public double ShareAt(int fromEnd) => fromEnd > Length ? 1 : Shares[^fromEnd];
}
