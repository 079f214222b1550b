namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>Which places lead the lists.</summary>
internal static class Rankings
{
    /// <summary>What an observed place is ranked by: its expected harm, or else its expected count.</summary>
    public static double? Burden(this CellResult place) =>
        place.Interval is { Observed: true } interval ? place.Harm?.Expected ?? interval.Expected : null;

    /// <summary>The positions of the cells with the largest burden. Density would put slivers first.</summary>
    /// <param name="layer">The cells.</param>
    /// <param name="count">The most to list.</param>
    /// <param name="kind">On streets, the kind to list; null for all.</param>
    public static int[] Busiest(CellLayer layer, int count, StreetKind? kind = null)
    {
        bool IsListed(CellResult cell) => (kind is null || cell.Street?.Kind == kind) && cell.Burden() > 0;

        return Leading(layer, count, cell => IsListed(cell) ? cell.Burden() : null);
    }

    /// <summary>The positions of the cells with the highest scores. Ties go to the earlier cell, and null is no score.</summary>
    public static int[] Leading(CellLayer layer, int count, Func<CellResult, double?> score)
    {
        var scored = layer.Cells.Select((cell, index) => (Index: index, Score: score(cell)));
        var ranked = scored.Where(cell => cell.Score is not null).OrderByDescending(cell => cell.Score);
        return [.. ranked.Take(count).Select(cell => cell.Index)];
    }

    /// <summary>
    /// The listed cells, with the numbers that they have in lists and on maps. Junctions and segments are listed apart, so
    /// they keep their ranks among all.
    /// </summary>
    public static (int Index, int Number)[] Numbered(CellLayer layer, int count)
    {
        if (!layer.IsStreets)
        {
            return [.. Busiest(layer, count).Select((index, order) => (index, order + 1))];
        }

        var listed = Busiest(layer, count, StreetKind.Junction).Concat(Busiest(layer, count, StreetKind.Segment));
        var inOrder = listed.OrderByDescending(index => layer.Cells[index].Burden());
        return [.. inOrder.Select((index, order) => (index, layer.Cells[index].Rank ?? (order + 1)))];
    }
}
