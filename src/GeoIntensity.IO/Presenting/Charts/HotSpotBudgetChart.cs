using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Charts;

/// <summary>The share of held-out events that was caught, against the budget.</summary>
internal sealed class HotSpotBudgetChart(HotSpotResult spots, AreaUnit unit)
{
    public const double Height = 190;

    private const int MostTicks = 6;

    /// <summary>What turns an amount into the unit that readers see, and that unit.</summary>
    private (double Factor, string Symbol) Scale => (spots.Budget.Value.Kind, unit == AreaUnit.SquareMile) switch
    {
        (BudgetKind.Spots, _) => (1, ""),
        (BudgetKind.Share, _) => (100, "%"),
        (BudgetKind.Area, false) => (1e-6, " km²"),
        (BudgetKind.Area, true) => (1 / Math.Pow(MetersInMile, 2), " mi²"),
        (_, false) => (1e-3, " km"),
        _ => (1 / MetersInMile, " mi"),
    };

    private static double MetersInMile => 1609.344;

    public string Label(double amount) => Numbers.Readable(amount * Scale.Factor) + Scale.Symbol;

    public void Draw(Markup svg)
    {
        BudgetOutcome[] points = [new() { Amount = 0, HitRate = 0, PastCountHitRate = 0 }, .. spots.ByBudget];
        double widest = points[^1].Amount;
        double top = DrawLevels(svg, points.Max(point => Math.Max(point.HitRate, point.PastCountHitRate)));
        string X(double amount) => Svg.Across(amount / widest);
        double Y(double share) => Height * (1 - (share / top));

        double least = Math.Max(widest * Scale.Factor / MostTicks, spots.Budget.Value.Kind == BudgetKind.Spots ? 0.99 : 0);
        double step = ClassBreaks.RoundNumbers(least, 10 * least)[0] / Scale.Factor;
        for (int tick = 0; tick <= (widest / step) + 1e-9; tick++)
        {
            string anchor = tick * step > 0.95 * widest ? "end" : "middle";
            svg.Label(X(tick * step), Height + 18, Label(tick * step), anchor: anchor, color: Palette.Muted);
        }

        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            svg.Line(X(from.Amount), Y(from.PastCountHitRate), X(to.Amount), Y(to.PastCountHitRate), Palette.Muted, 1.5);
            svg.Line(X(from.Amount), Y(from.HitRate), X(to.Amount), Y(to.HitRate), Palette.Accent, 2.5);
        }

        var chosen = points.MinBy(point => Math.Abs(point.Amount - spots.Budget.Value.Amount))!;
        svg.Line(X(chosen.Amount), Height, X(chosen.Amount), Y(chosen.HitRate), Palette.Accent, dashed: true);
        svg.Dot(X(chosen.Amount), Y(chosen.HitRate), 5, Palette.Accent, Svg.White);
    }

    /// <summary>Draws round percentages from 0, and returns the top one as a share.</summary>
    private static double DrawLevels(Markup svg, double most)
    {
        double least = Math.Max(0.01, 100 * most / (MostTicks - 1));
        double step = ClassBreaks.RoundNumbers(least, 10 * least)[0];
        int levels = Math.Max(1, (int)Math.Ceiling(100 * most / step));
        for (int level = 0; level <= levels; level++)
        {
            double y = Height * (levels - level) / levels;
            svg.Line(0, y, Svg.Across(1), y, level == 0 ? Palette.Muted : Palette.Grid);
            svg.Label(
                -6, y + 4, level * step > 100 ? "" : Numbers.Readable(level * step) + "%", anchor: "end", color: Palette.Muted);
        }

        return levels * step / 100;
    }
}
