using System.Runtime.CompilerServices;

namespace GeoIntensity.HotSpots;

/// <summary>
/// Takes the best disc that overlaps no earlier one. A disc's score is the weight of the places in it, plus a part of what
/// an Epanechnikov kernel of three radii spreads into it. Tiles wait in a queue with an upper bound, and are scored only
/// when they come to its head, so the cost follows the spots.
/// </summary>
internal sealed class DiscSearch : ISpotSearch
{
    /// <summary>
    /// Places count within this share of the radius, which keeps them inside the disc's polygon, however it is stored.
    /// </summary>
    public const double Inside = 0.994;

    private const int Side = DiscTiles.Side;
    private const double Radius = Side / 2;
    private const double Reach = Inside * Radius;
    private const double KernelRadius = 3 * Radius;

    /// <summary>The kernel's weight beside the exact places' 1. It breaks ties, and steadies discs with few events.</summary>
    private const double KernelWeight = 0.3;

    /// <summary>What the kernel spreads into a disc from its own centre: the disc's area over the kernel's volume.</summary>
    private const double KernelPeak = KernelWeight * 2 * Radius * Radius / (KernelRadius * KernelRadius);

    /// <summary>Stands for the best point of a tile that has not been scored.</summary>
    private const int Unscored = -1;

    private readonly DiscTiles tiles;
    private readonly double[] weights;
    private readonly PriorityQueue<(int Tile, int Point), (double, int)> queue;

    /// <summary>By tile: a bit for each lattice point whose disc would overlap one that was taken.</summary>
    private readonly ulong[] blocked;
    private int taken;

    /// <param name="tiles">The places.</param>
    /// <param name="weights">By sorted place.</param>
    public DiscSearch(DiscTiles tiles, double[] weights)
    {
        this.tiles = tiles;
        this.weights = weights;
        blocked = new ulong[tiles.Count];
        queue = new(Bounds());
    }

    private double Area => Math.PI * Math.Pow(Radius * tiles.Step, 2);

    public SpotStep? Next(double room)
    {
        while (Area <= room && queue.TryDequeue(out var head, out var priority))
        {
            var (tile, point) = head;
            bool isFree = point != Unscored && (blocked[tile] & (1UL << point)) == 0;
            var step = isFree ? Take(tile, point, score: -priority.Item1) : null;
            Rescore(tile);
            if (step is not null)
            {
                return step;
            }
        }

        return null;
    }

    private static bool IsWithinReach(double east, double north) => (east * east) + (north * north) <= Reach * Reach;

    private List<((int, int), (double, int))> Bounds()
    {
        var sums = new double[weights.Length + 1];
        for (int place = 0; place < weights.Length; place++)
        {
            sums[place + 1] = sums[place] + weights[place];
        }

        double Sum((int Start, int End) run) => sums[run.End] - sums[run.Start];
        var bounds = new List<((int, int), (double, int))>();
        for (int tile = 0; tile < tiles.Count; tile++)
        {
            var runs = tiles.Around(tile);
            double near = Sum(runs[1]) + Sum(runs[2]);
            if (near > 0)
            {
                bounds.Add(((tile, Unscored), (-near - (KernelPeak * (near + Sum(runs[0]) + Sum(runs[3]))), tile)));
            }
        }

        return bounds;
    }

    /// <summary>Queues the tile with its best free point, if any has a place in its disc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rescore(int tile)
    {
        if (blocked[tile] == ulong.MaxValue)
        {
            return;
        }

        Span<double> exact = stackalloc double[Side * Side];
        Span<double> smooth = stackalloc double[9];
        var (left, bottom) = tiles.FirstPointOf(tile);
        foreach (var (start, end) in tiles.Around(tile))
        {
            for (int place = start; place < end; place++)
            {
                if (weights[place] > 0)
                {
                    var (x, y) = tiles.Points[place];
                    AddToDiscs(exact, x - left, y - bottom, weights[place]);
                    AddToNodes(smooth, x - left, y - bottom, weights[place]);
                }
            }
        }

        var (best, most) = (Unscored, 0.0);
        for (int point = 0; point < exact.Length; point++)
        {
            if (exact[point] > 0 && (blocked[tile] & (1UL << point)) == 0)
            {
                double score = exact[point] + (KernelPeak * Between(smooth, point % Side, point / Side));
                (best, most) = score > most ? (point, score) : (best, most);
            }
        }

        if (best != Unscored)
        {
            queue.Enqueue((tile, best), (-most, tile));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToDiscs(Span<double> exact, double x, double y, double weight)
    {
        int firstColumn = Math.Max(0, (int)Math.Ceiling(x - Reach));
        int lastColumn = Math.Min(Side - 1, (int)Math.Floor(x + Reach));
        int lastRow = firstColumn <= lastColumn ? Math.Min(Side - 1, (int)Math.Floor(y + Reach)) : -1;
        for (int row = Math.Max(0, (int)Math.Ceiling(y - Reach)); row <= lastRow; row++)
        {
            for (int column = firstColumn; column <= lastColumn; column++)
            {
                exact[(row * Side) + column] += IsWithinReach(x - column, y - row) ? weight : 0;
            }
        }
    }

    /// <summary>The kernel is smooth, so it is summed only at three by three nodes, a radius apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToNodes(Span<double> smooth, double x, double y, double weight)
    {
        for (int node = 0; node < smooth.Length; node++)
        {
            double east = x - (node % 3 * Radius);
            double north = y - (node / 3 * Radius);
            double height = 1 - (((east * east) + (north * north)) / (KernelRadius * KernelRadius));
            smooth[node] += height > 0 ? weight * height : 0;
        }
    }

    /// <summary>Bilinear interpolation of the nodes at a lattice point.</summary>
    private static double Between(ReadOnlySpan<double> smooth, int column, int row)
    {
        int node = (column / (int)Radius) + (3 * (row / (int)Radius));
        double east = column % Radius / Radius;
        double south = double.Lerp(smooth[node], smooth[node + 1], east);
        double north = double.Lerp(smooth[node + 3], smooth[node + 4], east);
        return double.Lerp(south, north, row % Radius / Radius);
    }

    private SpotStep Take(int tile, int point, double score)
    {
        Block(tile, point % Side, point / Side);
        var (left, bottom) = tiles.FirstPointOf(tile);
        var members = new List<int>();
        foreach (var (start, end) in tiles.Around(tile)[1..3])
        {
            for (int place = start; place < end; place++)
            {
                var (x, y) = tiles.Points[place];
                if (IsWithinReach(x - left - (point % Side), y - bottom - (point / Side)))
                {
                    members.Add(place);
                }
            }
        }

        return new SpotStep(taken++, [.. members], Area)
        {
            Smoothing = score / (1 + KernelWeight) / members.Sum(place => weights[place]),
            Center = tiles.OnPlane(left + (point % Side), bottom + (point / Side)),
        };
    }

    /// <summary>Blocks the lattice points that are less than a disc's width away, in the nine tiles around.</summary>
    private void Block(int tile, int column, int row)
    {
        for (int near = 0; near < 9; near++)
        {
            var (tilesEast, tilesNorth) = ((near % 3) - 1, (near / 3) - 1);
            int other = tiles.Beside(tile, tilesEast, tilesNorth);
            for (int point = 0; other >= 0 && point < Side * Side; point++)
            {
                int east = (tilesEast * Side) + (point % Side) - column;
                int north = (tilesNorth * Side) + (point / Side) - row;
                blocked[other] |= (east * east) + (north * north) < Side * Side ? 1UL << point : 0;
            }
        }
    }
}
