using System.Collections.Concurrent;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// Fits a large model by minimising over overlapping windows in turn, until none can improve. Every function lies
/// wholly in some window, so that point is the whole model's optimum. Windows that share no cell run at once, in a
/// fixed order.
/// </summary>
internal sealed class TiledFit
{
    private const int BlocksPerTile = 64;

    /// <summary>At the level of a tie between scores.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>In widest supports. With this overlap a sweep gains over a digit, and with more it gains little.</summary>
    private const double FirstMargin = 0.45;

    // Windows that are still moving after this many sweeps are too small for what ties them together, and grow.
    private const int SweepsPerMargin = 12;
    private const double MarginGrowth = 1.5;

    /// <summary>About what a sweep takes of the time that is left before it. It only serves to show progress.</summary>
    private const double SweepShare = 0.3;

    private const int ProgressSteps = 1000;

    private readonly SparseBasis basis;
    private readonly LassoFit fit;
    private readonly MethodRun run;
    private readonly ConcurrentBag<Workbench> benches = [];
    private readonly Window[] windows;

    // The round in which each block last changed, and in which each tile was last solved: 0 for never.
    private readonly int[] changedAt;
    private readonly int[] solvedAt;

    private List<List<int>> rounds = [];
    private int clock;
    private double shareLeft = 1;

    private TiledFit(SparseBasis basis, LassoFit fit, MethodRun run)
    {
        this.basis = basis;
        this.fit = fit;
        this.run = run;
        windows = new Window[basis.Layout.Tiles(BlocksPerTile)];
        changedAt = new int[basis.Layout.Blocks];
        solvedAt = new int[windows.Length];
    }

    private IEnumerable<int> Pending => Enumerable.Range(0, windows.Length).Where(IsPending);

    private int Threads => run.Options.Threads ?? 0;

    /// <param name="basis">The functions.</param>
    /// <param name="fit">The start, and then the optimum.</param>
    /// <param name="widestSupport">In local cell widths.</param>
    /// <param name="roughFirst">Whether a sweep of <see cref="RoughFit"/> comes first.</param>
    /// <param name="run">The run.</param>
    public static void Improve(SparseBasis basis, LassoFit fit, double widestSupport, bool roughFirst, MethodRun run)
    {
        var tiled = new TiledFit(basis, fit, run);
        double margin = FirstMargin * widestSupport;
        tiled.LayWindows(margin);
        if (roughFirst)
        {
            tiled.Sweep(tiled.SolveRoughly);
        }

        for (int sweep = 1; tiled.Pending.Any(); sweep++)
        {
            tiled.Sweep(tiled.Solve);
            if (sweep % SweepsPerMargin == 0)
            {
                margin *= MarginGrowth;
                tiled.LayWindows(margin);
            }
        }
    }

    private bool IsPending(int tile) =>
        solvedAt[tile] == 0 || Array.Exists(windows[tile].Blocks, block => changedAt[block] > solvedAt[tile]);

    /// <summary>
    /// Whether every function that peaks in the tile is 0, and optimally so, as where there are few events. Its window
    /// then need not be opened, because the other functions there are seen to by their own tiles.
    /// </summary>
    private bool IsQuiet(int tile)
    {
        int[] own = Array.FindAll(windows[tile].Columns, column => basis.HomeBlock(column) / BlocksPerTile == tile);
        return Array.TrueForAll(own, column => fit.Theta[column] == 0)
            && Array.TrueForAll(own, column => Math.Abs(basis.Dot(column, fit.Excess)) <= fit.Problem.Penalty[column]);
    }

    private void LayWindows(double margin)
    {
        int[] tiles = [.. Pending];
        Window Around(int tile) => Window.OfFunctions(basis, basis.Layout.Tile(tile, BlocksPerTile), margin);
        Workers.ForEach(tiles.Length, Threads, i => windows[tiles[i]] = Around(tiles[i]), run.Cancellation);
        rounds = DisjointRounds();
    }

    private void Sweep(Action<int, ISolver> visit)
    {
        int visited = 0;
        void Visit(int tile)
        {
            if (IsQuiet(tile))
            {
                solvedAt[tile] = clock;
            }
            else
            {
                var bench = benches.TryTake(out var idle) ? idle : new Workbench(basis, patch => new NewtonSolver(patch));
                visit(tile, bench.Open(fit, windows[tile]));
                benches.Add(bench);
            }

            double left = shareLeft * (1 - (SweepShare * Interlocked.Increment(ref visited) / windows.Length));
            run.Progress?.Report(new ProgressUpdate("fit", (int)((1 - left) * ProgressSteps), ProgressSteps));
        }

        foreach (var round in rounds)
        {
            clock++;
            int[] tiles = [.. round.Where(IsPending)];
            Workers.ForEach(tiles.Length, Threads, i => Visit(tiles[i]), run.Cancellation);
        }

        shareLeft *= 1 - SweepShare;
    }

    private void SolveRoughly(int tile, ISolver solver)
    {
        new RoughFit(solver.Patch).Improve();
        solver.Patch.Store();
        Array.ForEach(windows[tile].Blocks, block => changedAt[block] = clock);
    }

    private void Solve(int tile, ISolver solver)
    {
        solvedAt[tile] = clock;
        solver.Start();
        if (solver.Minimize(Tolerance, run.Cancellation))
        {
            // Well inside the tolerance, so that a neighbour's last small move does not bring this window back.
            solver.Minimize(Tolerance / 10, run.Cancellation);
            solver.Patch.Store();
            Array.ForEach(windows[tile].Blocks, block => changedAt[block] = clock);
        }
    }

    /// <summary>Greedy colouring: each window joins the first round in which it overlaps no other.</summary>
    private List<List<int>> DisjointRounds()
    {
        var disjoint = new List<List<int>>();
        var taken = new List<bool[]>();
        for (int tile = 0; tile < windows.Length; tile++)
        {
            int[] blocks = windows[tile].Blocks;
            int round = taken.FindIndex(used => !Array.Exists(blocks, block => used[block]));
            if (round < 0)
            {
                round = disjoint.Count;
                disjoint.Add([]);
                taken.Add(new bool[basis.Layout.Blocks]);
            }

            disjoint[round].Add(tile);
            Array.ForEach(blocks, block => taken[round][block] = true);
        }

        return disjoint;
    }
}
