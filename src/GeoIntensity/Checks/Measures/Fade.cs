namespace GeoIntensity.Checks.Measures;

/// <summary>A way in which the last steps of a record thin out when reports come late. Immutable.</summary>
internal sealed class Fade
{
    /// <summary>A lower pace that has held for longer than this many days is a new level, and no missing batch.</summary>
    public const int LongestBatch = 33;

    /// <summary>What a batch that is still on its way leaves of the pace.</summary>
    private const double LeftOfBatch = 0.4;

    private static readonly int[] LengthsInDays = [1, 2, 4, 7, 10, 14, 21, 30, 42, 56, 84];

    /// <param name="length">In steps.</param>
    /// <param name="shareAt">The share of rows that has come, by a step's age over the length.</param>
    private Fade(int length, Func<double, double> shareAt)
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
    public static List<Fade> AllFor(Pace pace)
    {
        var fades = new List<Fade>();
        foreach (int length in LengthsInDays.Select(days => pace.StepsIn(days)).Distinct())
        {
            // Any delay up to the length is as likely; or short ones are commonest, much as if they were exponential.
            fades.Add(new Fade(length, age => age));
            fades.Add(new Fade(length, age => 1 - (0.97 * Math.Pow(1 - age, 3))));
            if (length <= pace.StepsIn(LongestBatch))
            {
                fades.Add(new Fade(length, _ => LeftOfBatch));
            }
        }

        return fades;
    }

    /// <summary>The share of its rows that a step is taken to have, where 1 is the last step.</summary>
    public double ShareAt(int fromEnd) => fromEnd > Length ? 1 : Shares[^fromEnd];
}
