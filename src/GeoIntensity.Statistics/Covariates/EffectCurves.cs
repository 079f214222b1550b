namespace GeoIntensity.Statistics.Covariates;

/// <summary>Turns a covariate's slopes into what a reader can see: a curve, a direction and one ratio.</summary>
internal static class EffectCurves
{
    private const int Points = 21;

    /// <summary>
    /// The curve leaves out this share of the observed values at each end, where it rests on few cells.
    /// </summary>
    private const double Tail = 0.05;

    /// <summary>
    /// A turn is named only where the rate comes back by this factor, and by a quarter of its whole swing.
    /// </summary>
    private const double LeastTurn = 1.2, LeastTurnShare = 0.25;

    public static CovariateEffect Of(UsedCovariate chosen)
    {
        var effect = new CovariateEffect { Name = chosen.Terms.Name, Improvement = chosen.Improvement };
        bool hasCategories = chosen.Terms.HasCategories;
        CovariatePoint[] curve = hasCategories ? Bars(chosen) : Curve(chosen);
        var direction = hasCategories ? CovariateDirection.Differs : DirectionOf(curve);
        var (from, to) = direction is CovariateDirection.Rises or CovariateDirection.Falls
            ? (curve[0], curve[^1])
            : (curve.MinBy(point => point.Ratio)!, curve.MaxBy(point => point.Ratio)!);
        return effect with { Direction = direction, Curve = curve, From = from, To = to, Effect = to.Ratio / from.Ratio };
    }

    private static CovariatePoint[] Curve(UsedCovariate chosen)
    {
        var column = chosen.Terms.Columns[0];
        double tail = column.Quantile(Tail) < column.Quantile(1 - Tail) ? Tail : 0;
        double low = column.Quantile(tail);
        double high = column.Quantile(1 - tail);
        double typical = chosen.Terms.LogFactor(chosen.Slopes, [column.Quantile(0.5)]);
        CovariatePoint PointAt(int step)
        {
            double value = double.Lerp(low, high, step / (Points - 1.0));
            double logRatio = chosen.Terms.LogFactor(chosen.Slopes, [value]) - typical;
            return new CovariatePoint { Value = value, Ratio = Math.Exp(logRatio) };
        }

        return [.. Enumerable.Range(0, Points).Select(PointAt)];
    }

    /// <summary>A share is set as high as it was seen, with no other; a density high, with the others as usual.</summary>
    private static CovariatePoint[] Bars(UsedCovariate chosen)
    {
        var columns = chosen.Terms.Columns;
        double[] usual = Array.ConvertAll(columns, column => column.Known.Average());
        double typical = chosen.Terms.LogFactor(chosen.Slopes, usual);
        CovariatePoint BarOf(ScaledColumn column, int index)
        {
            bool isShare = column.Column.Scale == CovariateScale.Share;
            double most = isShare ? column.Known[^1] : column.Known.Where(value => value > 0).DefaultIfEmpty().Average();
            double[] values = Array.ConvertAll(usual, value => isShare ? value * (1 - most) / (1 - usual[index]) : value);
            values[index] = most;
            return new CovariatePoint
            {
                Category = column.Column.Category ?? chosen.Terms.Name,
                Value = usual[index] / usual.Sum(),
                Ratio = Math.Exp(chosen.Terms.LogFactor(chosen.Slopes, values) - typical),
            };
        }

        return [.. columns.Select(BarOf)];
    }

    private static CovariateDirection DirectionOf(CovariatePoint[] curve)
    {
        double first = curve[0].Ratio;
        double last = curve[^1].Ratio;
        double highest = curve.Max(point => point.Ratio);
        double lowest = curve.Min(point => point.Ratio);
        double turn = Math.Max(LeastTurn, Math.Pow(highest / lowest, LeastTurnShare));
        if (highest > turn * Math.Max(first, last))
        {
            return CovariateDirection.Peaks;
        }

        if (lowest * turn < Math.Min(first, last))
        {
            return CovariateDirection.Dips;
        }

        return last >= first ? CovariateDirection.Rises : CovariateDirection.Falls;
    }
}
