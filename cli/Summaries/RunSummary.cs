namespace GeoIntensity.Cli.Summaries;

/// <summary>What a finished run has to tell.</summary>
internal sealed record RunSummary(string Command, AnalysisResult Result, IReadOnlyList<string> Outputs, IReadOnlyList<KeyValuePair<string, double>> Seconds)
{
    public bool IsGridAlone => Result.Coverage is null;

    public bool IsByGroup => Result.Layers[0].Group is not null;

    public Setting? Find(string name) => Result.Settings.FirstOrDefault(setting => setting.Name == name);
}

/// <summary>The cells of one or more layers on one grid. A cell is observed, or capped, if it is so in any of them.</summary>
internal readonly record struct CellTally(int Total, int Observed, int Capped)
{
    public static CellTally Of(params IReadOnlyList<CellLayer> layers)
    {
        int total = layers[0].Cells.Count;
        int InAny(Func<CellResult, bool> holds) => Enumerable.Range(0, total).Count(cell => layers.Any(layer => holds(layer.Cells[cell])));
        return new CellTally(total, InAny(cell => cell.Interval is not { Observed: false }), InAny(cell => cell.Interval is { Capped: true }));
    }
}
