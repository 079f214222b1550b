using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>Full conformal intervals for many cells, spread over the threads.</summary>
internal sealed record FullConformal
{
    // Cells that share their windows. More would widen each window, and fewer would open more of them.
    // Where a bound settles most trials, it takes more cells to make a window worth opening.
    private const int BlocksPerWindowedTile = 8;
    private const int BlocksPerBoundedTile = 16;

    /// <summary>A few close calls are usual, and seldom end otherwise in the whole model: up to one in this many cells.</summary>
    private const int CellsPerUsualDoubt = 100;

    /// <summary>By cell; the default value for a cell that was not asked for.</summary>
    public required ConformalInterval[] Cells { get; init; }

    /// <summary>For a windowed model, how many trials' verdicts were still within the largest window's rim error.</summary>
    public required int? Unsettled { get; init; }

    /// <summary>How many trials the bound could not settle.</summary>
    public required long Refits { get; init; }

    public required Diagnostic[] Diagnostics { get; init; }

    public Setting[] Settings => Unsettled is { } trials ? [new("unsettled_trials", trials)] : [];

    /// <param name="shared">The problem.</param>
    /// <param name="run">The run.</param>
    /// <param name="wanted">The cells to give an interval. Default: all.</param>
    /// <param name="floorOf">What a cell's interval is joined with. Ends inside it are not searched for.</param>
    /// <param name="wholeModel">Whether every trial is an exact refit of the whole model, as a check on the short cuts.</param>
    public static FullConformal Run(
        ConformalProblem shared,
        MethodRun run,
        Predicate<int>? wanted = null,
        Func<int, CountRange>? floorOf = null,
        bool wholeModel = false)
    {
        var layout = shared.Model.Layout;
        bool mayBound = shared.Model.Spec.CellEffects && !wholeModel && !run.Options.Exhaustive;
        var bound = mayBound ? new TrialBound(shared) : null;
        int blocksPerWindow = mayBound ? BlocksPerBoundedTile : BlocksPerWindowedTile;
        int blocksPerTile = shared.Model.IsWindowed ? blocksPerWindow : 1;
        var intervals = new ConformalInterval[layout.Cells];
        int unsettled = 0;
        long refits = 0;

        void SearchTile(TrialRunner runner, int tile)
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
            Interlocked.Add(ref refits, runner.Refits);
        }

        TrialRunner NewRunner() => new(shared, bound, wholeModel, run.Cancellation);
        run.ForEach("intervals", layout.Tiles(blocksPerTile), NewRunner, SearchTile);
        return new FullConformal
        {
            Cells = intervals,
            Unsettled = shared.Model.IsWindowed ? unsettled : null,
            Refits = refits,
            Diagnostics = [.. FindingsOf(intervals, unsettled, shared.Model.Table, run)],
        };
    }

    private static IEnumerable<Diagnostic> FindingsOf(
        ConformalInterval[] intervals, int unsettled, CountTable table, MethodRun run)
    {
        if (unsettled > intervals.Length / CellsPerUsualDoubt)
        {
            yield return MethodMessages.EndsUnsettled(unsettled);
        }

        // A gap has no upper end to find, which `capped` says well enough, unless the limit is the user's own.
        bool limitIsGiven = run.Options.MaxCount is not null;
        int cutShort = intervals.Count(interval => interval.CutShort);
        if (limitIsGiven && cutShort > 0)
        {
            yield return MethodMessages.SearchCutShort(run.MaxCount, cutShort, table.LargestCount());
        }
    }
}
