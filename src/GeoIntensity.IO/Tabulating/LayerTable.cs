using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Tabulating;

/// <summary>A result as fields and rows, which every format writes alike. Rows are made on demand, on any thread.</summary>
/// <param name="Kind">What a row is.</param>
/// <param name="Fields">The columns, in order.</param>
/// <param name="Layers">One layer, or one for each group.</param>
internal sealed record LayerTable(LayerKind Kind, IReadOnlyList<Field> Fields, IReadOnlyList<CellLayer> Layers)
{
    public const int MostDecimals = 8;

    /// <summary>Enough rows to place a quantile of 99.7%.</summary>
    private const int SampleSize = 20_000;

    /// <summary>The rows of all groups, one group after another.</summary>
    public IEnumerable<TableRow> Rows => Layers.SelectMany(RowsOf);

    public long Count => Layers.Sum(CountOf);

    /// <summary>The rows that one cell or zone has.</summary>
    private int Periods { get; init; } = 1;

    private CancellationToken Cancellation { get; init; }

    /// <summary>Whether the shapes are lines. All shapes of a table are lines, or all are polygons.</summary>
    public bool HasLines => Rows.FirstOrDefault().Cell is { } first ? first.Geometry is ILineal : Layers[0].IsStreets;

    public static LayerTable Of(LayerKind kind, AnalysisResult result, string noun, CancellationToken cancellation) =>
        kind switch
        {
            LayerKind.Cells => OfCells(result, noun, cancellation),
            LayerKind.Series => OfSeries(result, noun, cancellation),
            LayerKind.Zones => new(kind, ZoneFields.OfZones(result, noun), result.Layers),
            LayerKind.Impact => new(kind, ImpactFields.Of(result, noun), result.Layers),
            LayerKind.Sites => new(kind, ImpactFields.OfSites(result, noun), result.Layers),
            LayerKind.Alerts => new(kind, AlertFields.Of(result, noun), result.Layers),
            LayerKind.HotSpots => new(kind, HotSpotFields.Of(result, noun), result.Layers),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    public static LayerTable OfCells(
        AnalysisResult result, string noun = CellFields.DefaultNoun, CancellationToken cancellation = default)
    {
        var fields = CellFields.OfCells(result, LayerContents.OfCells(result, cancellation), noun);
        return new(LayerKind.Cells, fields, result.Layers) { Cancellation = cancellation };
    }

    public static LayerTable OfZones(AnalysisResult result, string noun = CellFields.DefaultNoun) =>
        Of(result.Kind == ResultKind.Impact ? LayerKind.Impact : LayerKind.Zones, result, noun, CancellationToken.None);

    public static LayerTable OfSeries(AnalysisResult result, string noun, CancellationToken cancellation)
    {
        var fields = SeriesFields.Of(result, LayerContents.OfCells(result, cancellation), noun);
        return new(LayerKind.Series, fields, result.Layers) { Periods = result.Periods.Count, Cancellation = cancellation };
    }

    public LayerTable Only(CellLayer layer) => this with { Layers = [layer] };

    public bool Has(string field) => Fields.Any(known => known.Name == field && !known.IsUsers);

    public long CountOf(CellLayer layer) => Kind switch
    {
        LayerKind.Cells or LayerKind.Series => (long)Periods * layer.Cells.Count,
        LayerKind.Zones or LayerKind.Impact => layer.Zones.Count,
        _ => layer.Features.Count,
    };

    public IEnumerable<TableRow> RowsOf(CellLayer layer) => RowsOf(layer, 0, CountOf(layer));

    /// <summary>The rows from the start up to, but not including, the end.</summary>
    public IEnumerable<TableRow> RowsOf(CellLayer layer, long start, long end)
    {
        for (long row = start; row < end; row++)
        {
            Cancellation.ThrowIfCancellationRequested();
            yield return RowAt(layer, row);
        }
    }

    /// <summary>All rows of a small layer, and rows spread evenly over a large one.</summary>
    public TableRow[] SampleOf(CellLayer layer)
    {
        long count = CountOf(layer);
        int taken = (int)Math.Min(count, SampleSize);
        return [.. Enumerable.Range(0, taken).Select(i => RowAt(layer, i * count / taken))];
    }

    /// <summary>For each real field, the decimals that show two digits of all but its smallest values.</summary>
    public Dictionary<string, int> ReadableDecimals()
    {
        var sample = SampleOf(Layers[0]);
        int DecimalsOf(Field field)
        {
            if (field.Name is "center_x" or "center_y")
            {
                // A metre, or a little less.
                return Layers[0].Crs.MetersPerUnit > 10 ? 5 : 1;
            }

            double[] sizes = [.. sample.Select(row => Math.Abs(field.Number(row) ?? 0)).Where(size => size > 0).Order()];
            if (sizes.Length == 0)
            {
                return 1;
            }

            // A fit leaves values near 0 in empty country, which may as well read as 0.
            double small = Math.Max(sizes[sizes.Length / 10], sizes[^1] / 10_000);
            return Math.Clamp(2 - (int)Math.Ceiling(Math.Log10(small)), 2, MostDecimals);
        }

        return Fields.Where(field => field.Type == FieldType.Real).ToDictionary(field => field.Name, DecimalsOf);
    }

    private TableRow RowAt(CellLayer layer, long row)
    {
        var (index, period) = Math.DivRem(row, Periods);
        var cell = Kind switch
        {
            LayerKind.Cells or LayerKind.Series => layer.Cells[(int)index],
            LayerKind.Zones or LayerKind.Impact => layer.Zones[(int)index].Cell,
            _ => layer.Features[(int)index],
        };
        return new TableRow(layer, cell, (int)index, (int)period);
    }
}
