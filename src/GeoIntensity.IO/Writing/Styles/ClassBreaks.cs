namespace GeoIntensity.IO.Writing.Styles;

/// <summary>Round limits between the classes of a map.</summary>
internal static class ClassBreaks
{
    private const int MaxBreaks = 6;

    /// <summary>Round numbers within one power of ten, from coarse to fine.</summary>
    private static readonly double[][] Ladders = [[1], [1, 3], [1, 2, 5], [1, 1.5, 2, 3, 5], [1, 1.5, 2, 3, 5, 7]];

    /// <summary>
    /// At most six rising breaks, all positive. Counts are skewed, so the breaks climb by ratios (1, 2, 5, 10, …) and the few hot
    /// spots get the top class to themselves. Values that lie close together get equal steps instead.
    /// </summary>
    public static double[] Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value > 0 && double.IsFinite(value))];
        if (sorted.Length == 0)
        {
            return [];
        }

        Array.Sort(sorted);
        double top = sorted[(int)Math.Ceiling(0.997 * (sorted.Length - 1))];

        // A fit leaves values near 0 in empty country, which would use up all the classes.
        double bottom = Math.Max(sorted[(int)(0.1 * (sorted.Length - 1))], top / 300);
        if (top < 4 * bottom)
        {
            return EqualSteps(sorted[(int)(0.02 * (sorted.Length - 1))], top);
        }

        // The finest ladder that fits; one rung too many is dropped at the bottom, where it tells least.
        var rungs = Ladders.Select(ladder => Rungs(ladder, bottom, top)).Last(rungs => rungs.Length <= MaxBreaks + 1);
        return [.. rungs.TakeLast(MaxBreaks)];
    }

    /// <summary>Every 1, 2 and 5 times a power of ten in a positive range.</summary>
    public static double[] RoundNumbers(double above, double upTo) => Rungs(Ladders[2], above, upTo);

    private static double[] Rungs(double[] ladder, double above, double upTo)
    {
        int first = (int)Math.Floor(Math.Log10(above)), last = (int)Math.Ceiling(Math.Log10(upTo));
        return [.. Enumerable.Range(first, last - first + 1)
            .SelectMany(power => ladder.Select(rung => Numbers.Round(rung * Math.Pow(10, power), 2)))
            .Where(rung => rung > above && rung <= upTo)];
    }

    private static double[] EqualSteps(double bottom, double top)
    {
        // Differences under a hundredth are noise, and colouring them would invent a pattern.
        if (top - bottom < top / 100)
        {
            return [];
        }

        double least = (top - bottom) / MaxBreaks, step = RoundNumbers(least, least * 10)[0];
        return [.. Enumerable.Range(1, MaxBreaks).Select(i => Numbers.Round((Math.Floor(bottom / step) + i) * step, 6)).Where(limit => limit <= top)];
    }
}
