using GeoIntensity.IO;

namespace GeoIntensity.Cli.Summaries;

/// <summary>What a finished run has to tell.</summary>
internal sealed record RunSummary(
    string Command,
    AnalysisResult Result,
    WrittenFiles Written,
    IReadOnlyList<KeyValuePair<string, double>> Seconds,
    WriteOptions Writing)
{
    public bool IsGridAlone => Result.Kind == ResultKind.Grid;

    public bool IsImpact => Result.Kind == ResultKind.Impact;

    public bool IsByGroup => Result.Layers[0].Group is not null;
}

/// <summary>
/// The cells of one or more layers on one grid. A cell is observed, or capped, if it is so in any of them.
/// </summary>
internal readonly record struct CellTally(int Total, int Observed, int Capped)
{
    public static CellTally Of(params IReadOnlyList<CellLayer> layers)
    {
        int total = layers[0].Cells.Count;
        int observed = 0;
        int capped = 0;
        for (int cell = 0; cell < total; cell++)
        {
            bool isObserved = false;
            bool isCapped = false;
            foreach (var layer in layers)
            {
                var interval = layer.Cells[cell].Interval;
                isObserved |= interval is not { Observed: false };
                isCapped |= interval is { Capped: true };
            }

            observed += isObserved ? 1 : 0;
            capped += isCapped ? 1 : 0;
        }

        return new CellTally(total, observed, capped);
    }
}
