using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>Round limits between the classes of a map.</summary>
internal static class ClassBreaks
{
    public const int MaxBreaks = 6;

    /// <summary>The few cells above this quantile share the top class, however far they stand out.</summary>
    private const double TopQuantile = 0.997;

    private const double BottomQuantile = 0.1;
    private const double BottomQuantileOfEqualSteps = 0.02;

    /// <summary>A fit leaves values near 0 in empty country, which would use up the classes of a wider range.</summary>
    private const double WidestRatio = 300;

    /// <summary>Values closer together than this ratio get equal steps.</summary>
    private const double NarrowestRatio = 4;

    /// <summary>Differences under this share are noise, and colouring them would invent a pattern.</summary>
    private const double Noise = 0.01;

    /// <summary>Round numbers within one power of ten, from coarse to fine.</summary>
    private static readonly double[][] Ladders = [[1], [1, 3], [1, 2, 5], [1, 1.5, 2, 3, 5], [1, 1.5, 2, 3, 5, 7]];

    /// <summary>
    /// At most six rising breaks, all positive. Counts are skewed, so the breaks climb by ratios (1, 2, 5, 10, …) and
    /// the few hot spots get the top class to themselves. Values that lie close together get equal steps instead.
    /// </summary>
    public static double[] Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value > 0 && double.IsFinite(value))];
        if (sorted.Length == 0)
        {
            return [];
        }

        Array.Sort(sorted);
        int last = sorted.Length - 1;
        double top = sorted[(int)Math.Ceiling(TopQuantile * last)];
        double bottom = Math.Max(sorted[(int)(BottomQuantile * last)], top / WidestRatio);
        if (top < NarrowestRatio * bottom)
        {
            return EqualSteps(sorted[(int)(BottomQuantileOfEqualSteps * last)], top);
        }

        // The finest ladder that fits; one rung too many is dropped at the bottom, where it tells least.
        var rungs = Ladders.Select(ladder => Rungs(ladder, bottom, top)).Last(rungs => rungs.Length <= MaxBreaks + 1);
        return [.. rungs.TakeLast(MaxBreaks)];
    }

    /// <summary>Every 1, 2 and 5 times a power of ten in a positive range.</summary>
    public static double[] RoundNumbers(double above, double upTo) => Rungs(Ladders[2], above, upTo);

    private static double[] Rungs(double[] ladder, double above, double upTo)
    {
        int first = (int)Math.Floor(Math.Log10(above));
        int last = (int)Math.Ceiling(Math.Log10(upTo));
        return [.. Enumerable.Range(first, last - first + 1)
            .SelectMany(power => ladder.Select(rung => Numbers.Round(rung * Math.Pow(10, power), 2)))
            .Where(rung => rung > above && rung <= upTo)];
    }

    /// <summary>Round limits at equal steps, which suit a range that crosses 0 too.</summary>
    public static double[] EqualSteps(double bottom, double top)
    {
        if (top - bottom <= Noise * Math.Abs(top))
        {
            return [];
        }

        double least = (top - bottom) / MaxBreaks;
        double step = RoundNumbers(least, least * 10)[0];
        var limits = Enumerable.Range(1, MaxBreaks).Select(i => Numbers.Round((Math.Floor(bottom / step) + i) * step, 6));
        return [.. limits.Where(limit => limit <= top)];
    }
}
