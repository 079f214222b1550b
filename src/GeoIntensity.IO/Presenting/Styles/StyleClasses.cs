using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>Turns limits into classes with labels and colours.</summary>
internal static class StyleClasses
{
    private const int LimitDigits = 6;

    /// <summary>Roughly even steps by ratio on either side of no change.</summary>
    private static readonly (double UpTo, string Label)[] Changes =
    [
        (0.5, "Down by half or more"),
        (0.75, "Down 25% to 50%"),
        (0.9, "Down 10% to 25%"),
        (1.1, "Within 10%"),
        (1.3, "Up 10% to 30%"),
        (2, "Up 30% to 100%"),
        (double.PositiveInfinity, "More than doubled"),
    ];

    public static string Limit(double value) => Numbers.Readable(value, LimitDigits);

    /// <summary>Ranges between the limits, after a class of exactly 0 where that occurs.</summary>
    public static List<StyleClass> Graded(double[] limits, ValueSpread spread, string[] ramp, Func<double, string> words)
    {
        var ranges = Ranges([0, .. limits, TopOf(spread, limits)], ramp, words, spread.HasZero ? "Above 0" : "All alike");
        StyleClass[] zero = spread.HasZero ? [StyleClass.Exactly(0, "0", Palette.Zero)] : [];
        return [.. zero, .. ranges, .. NoValue(spread, "No value")];
    }

    /// <summary>Classes of whole numbers, such as "1", "2 to 3" and "4 or more".</summary>
    public static List<StyleClass> OfCounts(IEnumerable<double> counts, ValueSpread spread, string[]? ramp = null) =>
        OfWholes([1, .. ClassBreaks.Of(counts)], spread, ramp ?? Palette.Heat);

    /// <summary>The first few ranks are darkest, and each further class is a few times as large.</summary>
    public static List<StyleClass> OfRanks(ValueSpread spread)
    {
        var limits = ClassBreaks.RoundNumbers(0.5, spread.Most ?? 1).Where(limit => limit < spread.Most).ToList();
        int stride = limits.Count > 2 * ClassBreaks.MaxBreaks ? 3 : 1;
        var chosen = limits.Where((_, index) => index % stride == 0).TakeLast(ClassBreaks.MaxBreaks);
        return OfWholes([.. chosen], spread, [.. Enumerable.Reverse(Palette.Heat)]);
    }

    /// <summary>Classes of values that may be negative, and without one for no value.</summary>
    public static List<StyleClass> OfLevels(IEnumerable<double> values, ValueSpread spread)
    {
        double least = Math.Min(0, Math.Floor(spread.Least ?? 0));
        double[] limits = least < 0 ? ClassBreaks.EqualSteps(spread.Least ?? 0, spread.Most ?? 0) : ClassBreaks.Of(values);
        return Ranges([least, .. limits, TopOf(spread, limits)], Palette.Cool, Limit, "All alike");
    }

    public static List<StyleClass> OfChange(ValueSpread spread, string missing = "Not compared")
    {
        double top = TopOf(spread, [Changes[^2].UpTo]);
        var ranges = Changes.Select((change, index) => new StyleClass(change.Label, Palette.Diverging[index])
        {
            From = index == 0 ? 0 : Changes[index - 1].UpTo,
            UpTo = Math.Min(change.UpTo, top),
        });
        return [.. ranges, .. NoValue(spread, missing)];
    }

    /// <summary>The categories −1, 0 and 1.</summary>
    public static List<StyleClass> OfSigns(ValueSpread spread, string below, string level, string above, string missing) =>
    [
        StyleClass.Exactly(-1, below, Palette.Below),
        StyleClass.Exactly(0, level, Palette.Zero),
        StyleClass.Exactly(1, above, Palette.Above),
        .. NoValue(spread, missing),
    ];

    private static List<StyleClass> OfWholes(double[] limits, ValueSpread spread, string[] ramp)
    {
        double[] whole = [.. limits.Select(Math.Floor).Where(limit => limit >= 1 && limit < spread.Most).Distinct()];
        string LabelOf(StyleClass range) => (Limit(range.From + 1), range.UpTo) switch
        {
            var (first, _) when spread.Most == range.From + 1 => first,
            var (first, last) when last > whole.LastOrDefault() => $"{first} or more",
            var (first, last) when last == range.From + 1 => first,
            var (first, last) => $"{first} to {Limit(last)}",
        };

        return Graded(whole, spread, ramp, Limit)
            .ConvertAll(entry => entry.IsRange ? entry with { Label = LabelOf(entry) } : entry);
    }

    private static List<StyleClass> Ranges(double[] ends, string[] ramp, Func<double, string> words, string onlyLabel)
    {
        string LabelOf(int index) => (index == 0, index == ends.Length - 2) switch
        {
            (true, true) => onlyLabel,
            (true, _) => $"Up to {words(ends[1])}",
            (_, true) => $"Over {words(ends[index])}",
            _ => $"{words(ends[index])} to {words(ends[index + 1])}",
        };

        StyleClass Range(string color, int index) =>
            new(LabelOf(index), color) { From = ends[index], UpTo = ends[index + 1] };
        return [.. Palette.Spread(ramp, ends.Length - 1).Select(Range)];
    }

    private static StyleClass[] NoValue(ValueSpread spread, string label) =>
        spread.HasNull ? [new StyleClass(label, Palette.NoValue) { IsNull = true }] : [];

    /// <summary>A round number above every value and limit, since a class in QGIS needs an end.</summary>
    private static double TopOf(ValueSpread spread, double[] limits)
    {
        double most = Math.Max(spread.Most ?? 0, limits.LastOrDefault());
        return most > 0 ? ClassBreaks.RoundNumbers(most * 1.001, most * 10)[0] : 1;
    }
}
