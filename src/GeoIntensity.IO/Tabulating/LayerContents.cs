namespace GeoIntensity.IO.Tabulating;

/// <summary>Which of the optional values any cell has, found in one pass.</summary>
internal sealed class LayerContents
{
    public LayerContents(IEnumerable<CellResult> cells, CancellationToken cancellation = default)
    {
        foreach (var cell in cells)
        {
            cancellation.ThrowIfCancellationRequested();
            Intervals |= cell.Interval is not null;
            CredibleIntervals |= cell.Interval?.CredibleHigh is not null;
            Exposure |= cell.Exposure is not null;
            Actual |= cell.Actual is not null;
            Zones |= cell.Zone is not null;
            Places |= cell.Place is not null;
        }
    }

    public bool Intervals { get; }

    public bool CredibleIntervals { get; }

    public bool Exposure { get; }

    public bool Actual { get; }

    public bool Zones { get; }

    public bool Places { get; }

    public static LayerContents OfCells(AnalysisResult result, CancellationToken cancellation) =>
        new(result.Layers.SelectMany(layer => layer.Cells), cancellation);
}
