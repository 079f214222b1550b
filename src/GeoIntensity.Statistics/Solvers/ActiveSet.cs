using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// The columns that a Newton step moves, with the factor of their Hessian ΦᵀWΦ. The weights W may lag the fit: that slows
/// convergence a little and changes no optimum, since gradients are always exact.
/// </summary>
internal sealed class ActiveSet(Patch patch)
{
    /// <summary>A pinned cell has no curvature; this share of its mean keeps the Hessian definite.</summary>
    private const double PinnedWeight = 1e-7;

    /// <summary>A weight that is off by this share still lets each step gain most of a digit.</summary>
    private const double StaleShare = 0.25;

    /// <summary>Rounding errors pile up in the factor, so it is made anew after this many updates, and one per column.</summary>
    private const int UpdatesBetweenRebuilds = 300;

    // A rebuild costs about as much as this many updates, and one more for every so many columns.
    private const int UpdatesPerRebuild = 8;
    private const int ColumnsPerUpdate = 4;

    private readonly PoissonLasso problem = patch.Problem;
    private readonly DesignMatrix design = patch.Design;
    private readonly LassoFit fit = patch.Fit;
    private readonly LdlFactor factor = new();
    private readonly int[] position = [.. Enumerable.Repeat(-1, patch.ColumnCapacity)];
    private readonly int[] columns = new int[patch.ColumnCapacity];
    private readonly Block[] weights = new Block[patch.BlockCapacity];
    private readonly Block[] scratch = new Block[Lanes.BlocksFor(patch.ColumnCapacity + 1)];
    private readonly (int Position, int Entry)[] present = new (int, int)[patch.ColumnCapacity];
    private readonly List<(int Slot, double Weight)> stale = [];
    private int updates;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Columns => columns.AsSpan(0, Count);

    /// <summary>By position: the sign that each coefficient keeps, or 0 for a free one.</summary>
    public double[] Signs { get; } = new double[patch.ColumnCapacity];

    public bool Contains(int column) => position[column] >= 0;

    public void Solve(Block[] vector) => factor.Solve(vector);

    /// <summary>Starts from the fit's non-zero and free coefficients.</summary>
    public void Reset()
    {
        Clear();
        for (int column = 0; column < design.Movable; column++)
        {
            bool free = problem.Penalty[column] == 0;
            if (free || fit.Theta[column] != 0)
            {
                Enlist(column, free ? 0 : Math.Sign(fit.Theta[column]));
            }
        }

        Rebuild();
    }

    public void CopyFrom(ActiveSet source)
    {
        Clear();
        for (int k = 0; k < source.Count; k++)
        {
            Enlist(source.columns[k], source.Signs[k]);
        }

        source.weights.AsSpan(0, design.Blocks).CopyTo(weights);
        factor.CopyFrom(source.factor);
        updates = source.updates;
    }

    [MethodImpl(Lanes.Kernel)]
    public void Add(int column, double sign)
    {
        var products = ClearedScratch();
        double diagonal = problem.Ridge;
        var blocks = design.BlocksOf(column);
        var values = design.ValuesOfColumn(column);
        for (int i = 0; i < blocks.Length; i++)
        {
            var weighted = values[i] * weights[blocks[i]];
            diagonal += Lanes.Sum(weighted * values[i]);
            foreach (var (k, entry) in ActiveIn(blocks[i]))
            {
                products[k] += Lanes.Sum(weighted * design.ValuesOf(entry));
            }
        }

        factor.Append(scratch, diagonal);
        Enlist(column, sign);
    }

    public void RemoveAt(int index)
    {
        factor.Remove(index, scratch);
        position[columns[index]] = -1;
        for (int k = index; k < Count - 1; k++)
        {
            columns[k] = columns[k + 1];
            Signs[k] = Signs[k + 1];
            position[columns[k]] = k;
        }

        Count--;
        updates++;
    }

    /// <summary>Updates the factor for each cell whose curvature has moved far, or rebuilds it where that is cheaper.</summary>
    public void Track()
    {
        FindStale();
        updates += stale.Count;
        bool rebuildIsCheaper = stale.Count > UpdatesPerRebuild + (Count / ColumnsPerUpdate);
        bool worn = updates > UpdatesBetweenRebuilds + Count;

        // Increases go first, so that the matrix stays definite on the way.
        if (rebuildIsCheaper || worn || !Reweigh(increases: true) || !Reweigh(increases: false))
        {
            Rebuild();
        }
    }

    /// <summary>Factorizes anew, with each diagonal entry raised by the share <paramref name="damping"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Rebuild(double damping = 0)
    {
        factor.Reset(Count);
        for (int block = 0; block < design.Blocks; block++)
        {
            var weight = WeightsOf(block);
            weights[block] = weight;
            var entries = ActiveIn(block);
            for (int i = 0; i < entries.Length; i++)
            {
                var (first, firstEntry) = entries[i];
                var weighted = design.ValuesOf(firstEntry) * weight;
                foreach (var (second, entry) in entries[i..])
                {
                    factor.At(Math.Min(first, second), Math.Max(first, second)) +=
                        Lanes.Sum(weighted * design.ValuesOf(entry));
                }
            }
        }

        for (int k = 0; k < Count; k++)
        {
            factor.At(k, k) += problem.Ridge + (damping * factor.At(k, k));
        }

        factor.Factorize();
        updates = 0;
    }

    /// <summary>The active columns that are non-zero in a block. Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<(int Position, int Entry)> ActiveIn(int block)
    {
        int found = 0;
        foreach (var (column, entry) in design.EntriesIn(block))
        {
            // Every entry is written and only the active ones are kept, as a branch here could not be predicted.
            present[found] = (position[column], entry);
            found += position[column] >= 0 ? 1 : 0;
        }

        return present.AsSpan(0, found);
    }

    [MethodImpl(Lanes.Kernel)]
    private void FindStale()
    {
        stale.Clear();
        for (int block = 0; block < design.Blocks; block++)
        {
            var wanted = WeightsOf(block);
            var allowed = Vector512.MaxNative(wanted, weights[block]) * StaleShare;
            foreach (int lane in Lanes.Where(Vector512.GreaterThan(Vector512.Abs(wanted - weights[block]), allowed)))
            {
                stale.Add(((block * Lanes.Count) + lane, wanted[lane]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block WeightsOf(int block)
    {
        var mean = problem.Totals[block] + fit.Excess[block];
        return Vector512.MaxNative(problem.Curvature(block, fit.SmoothMean[block]), mean * PinnedWeight);
    }

    /// <summary>False where rounding has spoilt the factor.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool Reweigh(bool increases)
    {
        foreach (var (slot, weight) in stale)
        {
            double change = weight - weights.Values()[slot];
            if (change == 0 || (change > 0) != increases)
            {
                continue;
            }

            var row = ClearedScratch();
            foreach (var (k, entry) in ActiveIn(slot / Lanes.Count))
            {
                row[k] = design.ValueOf(entry, slot % Lanes.Count);
            }

            weights.Values()[slot] = weight;
            if (!factor.AddOuterProduct(scratch, change))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> ClearedScratch()
    {
        scratch.AsSpan(0, Lanes.BlocksFor(Count + 1)).Clear();
        return scratch.Values();
    }

    private void Enlist(int column, double sign)
    {
        position[column] = Count;
        columns[Count] = column;
        Signs[Count] = sign;
        Count++;
    }

    private void Clear()
    {
        foreach (int column in Columns)
        {
            position[column] = -1;
        }

        Count = 0;
    }
}
