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
        double[] ends = [0, .. limits, TopOf(spread, limits)];
        string LabelOf(int index) => (index == 0, index == limits.Length) switch
        {
            (true, true) => spread.HasZero ? "Above 0" : "All alike",
            (true, _) => $"Up to {words(ends[1])}",
            (_, true) => $"Over {words(ends[index])}",
            _ => $"{words(ends[index])} to {words(ends[index + 1])}",
        };

        var ranges = Palette.Spread(ramp, limits.Length + 1)
            .Select((color, index) => new StyleClass(LabelOf(index), color) { From = ends[index], UpTo = ends[index + 1] });
        StyleClass[] zero = spread.HasZero ? [StyleClass.Exactly(0, "0", Palette.Zero)] : [];
        return [.. zero, .. ranges, .. NoValue(spread, "No value")];
    }

    /// <summary>Classes of whole numbers, such as "1", "2 to 3" and "4 or more".</summary>
    public static List<StyleClass> OfCounts(double[] limits, ValueSpread spread)
    {
        double[] whole = [.. limits.Select(Math.Floor).Where(limit => limit >= 1 && limit < spread.Most).Distinct()];
        string LabelOf(StyleClass range) => (Limit(range.From + 1), range.UpTo) switch
        {
            var (first, last) when last > whole.LastOrDefault() => $"{first} or more",
            var (first, last) when last == range.From + 1 => first,
            var (first, last) => $"{first} to {Limit(last)}",
        };

        return Graded(whole, spread, Palette.Heat, Limit)
            .ConvertAll(entry => entry.IsRange ? entry with { Label = LabelOf(entry) } : entry);
    }

    public static List<StyleClass> OfChange(ValueSpread spread)
    {
        double top = TopOf(spread, [Changes[^2].UpTo]);
        var ranges = Changes.Select((change, index) => new StyleClass(change.Label, Palette.Diverging[index])
        {
            From = index == 0 ? 0 : Changes[index - 1].UpTo,
            UpTo = Math.Min(change.UpTo, top),
        });
        return [.. ranges, .. NoValue(spread, "Not compared")];
    }

    /// <summary>The categories −1, 0 and 1.</summary>
    public static List<StyleClass> OfSigns(ValueSpread spread, string below, string level, string above, string missing) =>
    [
        StyleClass.Exactly(-1, below, Palette.Below),
        StyleClass.Exactly(0, level, Palette.Zero),
        StyleClass.Exactly(1, above, Palette.Above),
        .. NoValue(spread, missing),
    ];

    private static StyleClass[] NoValue(ValueSpread spread, string label) =>
        spread.HasNull ? [new StyleClass(label, Palette.NoValue) { IsNull = true }] : [];

    /// <summary>A round number above every value and limit, since a class in QGIS needs an end.</summary>
    private static double TopOf(ValueSpread spread, double[] limits)
    {
        double most = Math.Max(spread.Most ?? 0, limits.LastOrDefault());
        return most > 0 ? ClassBreaks.RoundNumbers(most * 1.001, most * 10)[0] : 1;
    }
}
