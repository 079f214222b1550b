using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Methods;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>Full conformal intervals for many cells, spread over the threads.</summary>
/// <param name="Cells">By cell; the default value for a cell that was not asked for.</param>
/// <param name="Unsettled">For a windowed model, how many trials' verdicts were still within the largest window's rim error.</param>
internal sealed record FullConformal(ConformalInterval[] Cells, int? Unsettled)
{
    public Setting[] Settings => Unsettled is { } trials ? [new("unsettled_trials", trials)] : [];

    /// <summary>A few close calls are usual, and seldom end otherwise in the whole model.</summary>
    public string[] Warnings => Unsettled is { } trials && trials > Cells.Length / 100
        ? [$"A grid this large is refitted in windows. That leaves up to {Wording.Count(trials, "interval end")} too close to call, where refitting the whole model could give another count."]
        : [];

    public static FullConformal Run(ConformalProblem shared, MethodRun run, Predicate<int>? wanted = null, Func<int, CountRange>? floorOf = null, bool wholeModel = false)
    {
        var layout = shared.Model.Layout;
        int blocksPerTile = shared.Model.IsWindowed ? 8 : 1, unsettled = 0;
        var intervals = new ConformalInterval[layout.Cells];
        run.ForEach("intervals", layout.Tiles(blocksPerTile), () => new TrialRunner(shared, wholeModel, run.Cancellation), (runner, tile) =>
        {
            var slots = layout.Tile(tile, blocksPerTile);
            var search = new EndSearch(shared, runner, run.MaxCount);
            runner.MoveTo(slots);
            for (int slot = slots.Start; slot < slots.End; slot++)
            {
                int cell = layout.CellAt[slot];
                if (wanted?.Invoke(cell) ?? true)
                {
                    var floor = floorOf?.Invoke(cell);
                    intervals[cell] = run.Options.Exhaustive ? search.Scan(slot, floor) : search.Search(slot, floor);
                }
            }

            Interlocked.Add(ref unsettled, runner.Unsettled);
        });
        return new FullConformal(intervals, shared.Model.IsWindowed ? unsettled : null);
    }
}
