using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>
/// Smooths values over the cells at three widths, by averaging each cell with its adjoining ones again and again. That
/// costs the same for any grid, in any dimension, and does not reach across what lies outside the area.
/// </summary>
internal sealed class Neighborhoods
{
    public const int Scales = 3;

    /// <summary>The averagings at each width. They approach Gaussian kernels of 0.7, 1.3 and 2.6 hexagons.</summary>
    private static readonly int[] DefaultPasses = [1, 4, 16];

    /// <summary>Time grows with the passes, and the overall rate stands in for anything wider.</summary>
    private const double MostStretch = 4;

    /// <summary>The cells from which the usual size of a neighbourhood is taken.</summary>
    private const int Probes = 16;

    private readonly int[] passes;

    private readonly UnitLinks links;

    /// <summary>By cell and scale; 0 until it is asked for.</summary>
    private readonly float[] ownWeights;
    private readonly float[] mass;
    private readonly float[] nextMass;

    /// <param name="table">The cells.</param>
    /// <param name="bandwidth">The widths, as a multiple of the default ones.</param>
    /// <param name="run">The threads.</param>
    public Neighborhoods(CountTable table, double bandwidth, MethodRun run)
    {
        double stretch = Math.Min(MostStretch, bandwidth * bandwidth);
        passes = [1, .. DefaultPasses.Skip(1).Select(usual => 2 * Math.Max(1, (int)Math.Round(usual * stretch / 2)))];
        links = table.Neighbors.Adjoining(run.Options.Threads ?? 0, run.Cancellation);

        ownWeights = new float[table.Cells * Scales];
        mass = new float[table.Cells];
        nextMass = new float[table.Cells];
        int[] probes = [.. Enumerable.Range(0, Probes).Select(probe => (int)((probe + 0.5) * table.Cells / Probes))];
        Sizes = [.. Enumerable.Range(0, Scales).Select(scale => probes.Max(cell => 1 / OwnWeight(cell, scale)))];
    }

    /// <summary>By scale: the effective number of cells in an average, away from the boundary.</summary>
    public float[] Sizes { get; }

    /// <summary>A cell and those that adjoin it.</summary>
    public ReadOnlySpan<int> LinksOf(int cell) => links[cell];

    /// <summary>The share of a cell's average that comes from the cell itself. For one thread.</summary>
    public float OwnWeight(int cell, int scale)
    {
        if (ownWeights[cell * Scales] == 0)
        {
            Walk(cell);
        }

        return ownWeights[(cell * Scales) + scale];
    }

    /// <param name="values">By cell, eight at a time.</param>
    /// <param name="smoothed">Receives the averages at each scale.</param>
    /// <param name="scratch">As long as the values.</param>
    /// <param name="run">The threads.</param>
    public void Smooth(Vector256<float>[] values, Vector256<float>[][] smoothed, Vector256<float>[] scratch, MethodRun run)
    {
        var source = values;
        for (int scale = 0, done = 0; scale < Scales; scale++)
        {
            if (done == passes[scale])
            {
                source.CopyTo(smoothed[scale], 0);
            }

            for (; done < passes[scale]; done++)
            {
                // The two arrays take turns, so that the last pass ends in the scale's own.
                var (from, to) = (source, (passes[scale] - done) % 2 == 1 ? smoothed[scale] : scratch);
                run.ForRanges(values.Length, (start, end) => Average(from, to, start, end));
                source = to;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Average(Vector256<float>[] from, Vector256<float>[] to, int start, int end)
    {
        for (int cell = start; cell < end; cell++)
        {
            var near = LinksOf(cell);
            var sum = Vector256<float>.Zero;
            foreach (int other in near)
            {
                sum += from[other];
            }

            to[cell] = sum * (1f / near.Length);
        }
    }

    /// <summary>
    /// A cell's own weight is the chance that a random walk returns to it. Where links are mutual, the way back is as
    /// likely as the way out but for the cells' numbers of links, so half the walk is enough.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(int home)
    {
        int homeLinks = LinksOf(home).Length;
        ownWeights[home * Scales] = 1f / homeLinks;
        List<int> reached = [home];
        mass[home] = 1;
        for (int scale = 1, steps = 0; scale < Scales; scale++)
        {
            for (; steps < passes[scale] / 2; steps++)
            {
                Step(reached);
            }

            foreach (int cell in reached)
            {
                ownWeights[(home * Scales) + scale] += mass[cell] * mass[cell] * homeLinks / LinksOf(cell).Length;
            }
        }

        reached.ForEach(cell => mass[cell] = 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(List<int> reached)
    {
        for (int i = 0, known = reached.Count; i < known; i++)
        {
            var near = LinksOf(reached[i]);
            float share = mass[reached[i]] / near.Length;
            foreach (int other in near)
            {
                if (mass[other] == 0 && nextMass[other] == 0 && share > 0)
                {
                    reached.Add(other);
                }

                nextMass[other] += share;
            }
        }

        foreach (int cell in reached)
        {
            mass[cell] = nextMass[cell];
            nextMass[cell] = 0;
        }
    }
}
