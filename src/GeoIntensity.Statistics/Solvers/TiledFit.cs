using System.Collections.Concurrent;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// Fits a large model by minimising over overlapping windows in turn, until none can improve. Every function lies wholly in
/// some window, so that point is the whole model's optimum. Windows that share no cell run at once, in a fixed order.
/// </summary>
internal sealed class TiledFit
{
    private const int BlocksPerTile = 32;
    private const double Tolerance = 1e-6;
    private const int SweepsPerMargin = 12;

    public static void Improve(SparseBasis basis, LassoFit fit, double widestSupportInWidths, MethodRun run)
    {
        var solvers = new ConcurrentBag<Workbench>();
        var changedAt = new int[basis.Layout.Blocks];
        var windows = new Window[basis.Layout.Tiles(BlocksPerTile)];
        var solvedAt = new int[windows.Length];
        var quiet = run with { Progress = null };
        List<List<int>> rounds = [];
        Array.Fill(solvedAt, -1);
        bool IsPending(int tile) => solvedAt[tile] < 0 || Array.Exists(windows[tile].Blocks, block => changedAt[block] > solvedAt[tile]);

        for (int sweep = 0, clock = 0; ; sweep++)
        {
            if (sweep % SweepsPerMargin == 0)
            {
                double margin = 0.6 * widestSupportInWidths * Math.Pow(1.5, sweep / SweepsPerMargin);
                int[] tiles = [.. Enumerable.Range(0, windows.Length).Where(IsPending)];
                quiet.ForEach("fit", tiles.Length, () => 0, (_, i) =>
                    windows[tiles[i]] = Window.Around(basis, basis.Layout.Tile(tiles[i], BlocksPerTile), margin, Enclose.Centered) with { Rim = [] });
                rounds = DisjointRounds(windows, basis.Layout.Blocks);
            }

            if (!Enumerable.Range(0, windows.Length).Any(IsPending))
            {
                return;
            }

            foreach (var round in rounds)
            {
                clock++;
                int[] tiles = [.. round.Where(IsPending)];
                run.Progress?.Report(new ProgressUpdate("fit", clock, 0));
                quiet.ForEach("fit", tiles.Length, () => 0, (_, i) =>
                {
                    var window = windows[tiles[i]];
                    var bench = solvers.TryTake(out var idle) ? idle : new Workbench(basis, patch => new NewtonSolver(patch));
                    var solver = bench.Open(fit, window);
                    solver.Start();
                    solvedAt[tiles[i]] = clock;
                    if (solver.Minimize(Tolerance, run.Cancellation))
                    {
                        solver.Minimize(Tolerance / 10, run.Cancellation);
                        solver.Patch.Store();
                        Array.ForEach(window.Blocks, block => changedAt[block] = clock);
                    }

                    solvers.Add(bench);
                });
            }
        }
    }

    /// <summary>Greedy colouring: each window joins the first round in which it overlaps no other.</summary>
    private static List<List<int>> DisjointRounds(Window[] windows, int blocks)
    {
        var (rounds, taken) = (new List<List<int>>(), new List<bool[]>());
        for (int tile = 0; tile < windows.Length; tile++)
        {
            int round = taken.FindIndex(used => !Array.Exists(windows[tile].Blocks, block => used[block]));
            if (round < 0)
            {
                round = rounds.Count;
                rounds.Add([]);
                taken.Add(new bool[blocks]);
            }

            rounds[round].Add(tile);
            Array.ForEach(windows[tile].Blocks, block => taken[round][block] = true);
        }

        return rounds;
    }
}
