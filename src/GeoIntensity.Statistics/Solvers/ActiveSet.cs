using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// The columns that a Newton step moves, with the factor of their Hessian ΦᵀWΦ. The weights W may lag the fit: that slows
/// convergence a little and changes no optimum, since gradients are always exact.
/// </summary>
internal sealed class ActiveSet
{
    // A pinned cell has no curvature; this share of its mean keeps the Hessian definite.
    private const double PinnedWeight = 1e-7;
    private const double StaleShare = 0.25;
    private const int UpdatesBetweenRebuilds = 300;

    private readonly PoissonLasso problem;
    private readonly DesignMatrix design;
    private readonly LdlFactor factor = new();
    private readonly int[] position;
    private readonly int[] columns;
    private readonly Block[] weights;
    private readonly Block[] scratch;
    private readonly List<(int Slot, double Weight)> stale = [];
    private readonly List<(int Position, int Entry)> present = [];
    private int updates;

    public ActiveSet(PoissonLasso problem)
    {
        (this.problem, design) = (problem, problem.Design);
        (position, columns, Signs) = (new int[design.Columns], new int[design.Columns], new double[design.Columns]);
        (weights, scratch) = (new Block[design.Layout.Blocks], new Block[Lanes.BlocksFor(design.Columns + 1)]);
        Array.Fill(position, -1);
    }

    public int Count { get; private set; }

    public ReadOnlySpan<int> Columns => columns.AsSpan(0, Count);

    /// <summary>By position: the sign that each coefficient keeps, or 0 for a free one.</summary>
    public double[] Signs { get; }

    public bool Contains(int column) => position[column] >= 0;

    public void Solve(Block[] vector) => factor.Solve(vector);

    /// <summary>Starts from the window's non-zero and free coefficients.</summary>
    public void Reset(LassoFit fit, Window window)
    {
        Clear();
        foreach (int column in window.Columns)
        {
            if (fit.Theta[column] != 0 || problem.Penalty[column] == 0)
            {
                Enlist(column, problem.Penalty[column] == 0 ? 0 : Math.Sign(fit.Theta[column]));
            }
        }

        Rebuild(fit, window);
    }

    [MethodImpl(Lanes.Kernel)]
    public void CopyFrom(ActiveSet source, Window window)
    {
        Clear();
        for (int k = 0; k < source.Count; k++)
        {
            Enlist(source.columns[k], source.Signs[k]);
        }

        foreach (int block in window.Blocks)
        {
            weights[block] = source.weights[block];
        }

        factor.CopyFrom(source.factor);
        updates = source.updates;
    }

    [MethodImpl(Lanes.Kernel)]
    public void Add(int column, double sign)
    {
        var products = ClearedScratch();
        double diagonal = problem.Ridge;
        foreach (int block in design.BlocksOf(column))
        {
            int own = 0;
            present.Clear();
            foreach (var (other, entry) in design.EntriesIn(block))
            {
                own = other == column ? entry : own;
                if (position[other] >= 0)
                {
                    present.Add((position[other], entry));
                }
            }

            var weighted = design.ValuesOf(own) * weights[block];
            diagonal += Vector512.Sum(weighted * design.ValuesOf(own));
            foreach (var (k, entry) in present)
            {
                products[k] += Vector512.Sum(weighted * design.ValuesOf(entry));
            }
        }

        factor.Append(scratch, diagonal);
        Enlist(column, sign);
    }

    [MethodImpl(Lanes.Kernel)]
    public void RemoveAt(int index)
    {
        factor.Remove(index, scratch);
        position[columns[index]] = -1;
        for (int k = index; k < Count - 1; k++)
        {
            (columns[k], Signs[k]) = (columns[k + 1], Signs[k + 1]);
            position[columns[k]] = k;
        }

        Count--;
        updates++;
    }

    /// <summary>Updates the factor for each cell whose curvature has moved far, or rebuilds it where that is cheaper.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Track(LassoFit fit, Window window)
    {
        stale.Clear();
        foreach (int block in window.Blocks)
        {
            var wanted = WeightsOf(fit, block);
            var moved = Vector512.GreaterThan(Vector512.Abs(wanted - weights[block]), Vector512.MaxNative(wanted, weights[block]) * StaleShare);
            for (ulong lanes = moved.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                int lane = System.Numerics.BitOperations.TrailingZeroCount(lanes);
                stale.Add(((block * Lanes.Count) + lane, wanted[lane]));
            }
        }

        updates += stale.Count;

        // Increases go first, so that the matrix stays definite on the way.
        if (stale.Count > 8 + (Count / 4) || updates > UpdatesBetweenRebuilds + Count || !Reweigh(increases: true) || !Reweigh(increases: false))
        {
            Rebuild(fit, window);
        }
    }

    /// <summary>Factorizes anew, with each diagonal entry raised by the share <paramref name="damping"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Rebuild(LassoFit fit, Window window, double damping = 0)
    {
        factor.Reset(Count);
        foreach (int block in window.Blocks)
        {
            var weight = weights[block] = WeightsOf(fit, block);
            present.Clear();
            foreach (var (column, entry) in design.EntriesIn(block))
            {
                if (position[column] >= 0)
                {
                    present.Add((position[column], entry));
                }
            }

            var entries = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(present);
            for (int i = 0; i < entries.Length; i++)
            {
                var weighted = design.ValuesOf(entries[i].Entry) * weight;
                foreach (var (k, entry) in entries[i..])
                {
                    factor.Row(Math.Min(k, entries[i].Position))[Math.Max(k, entries[i].Position)] += Vector512.Sum(weighted * design.ValuesOf(entry));
                }
            }
        }

        for (int k = 0; k < Count; k++)
        {
            factor.Row(k)[k] += problem.Ridge + (damping * factor.Row(k)[k]);
        }

        factor.Factorize();
        updates = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block WeightsOf(LassoFit fit, int block) =>
        Vector512.MaxNative(problem.Curvature(block, fit.SmoothMean[block]), (problem.Totals[block] + fit.Excess[block]) * PinnedWeight);

    [MethodImpl(Lanes.Kernel)]
    private bool Reweigh(bool increases)
    {
        foreach (var (slot, weight) in stale)
        {
            double change = weight - weights.Values()[slot];
            if (change == 0 || change > 0 != increases)
            {
                continue;
            }

            var row = ClearedScratch();
            foreach (var (column, entry) in design.EntriesIn(slot / Lanes.Count))
            {
                if (position[column] >= 0)
                {
                    row[position[column]] = design.ValueOf(entry, slot % Lanes.Count);
                }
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
        (position[column], columns[Count], Signs[Count]) = (Count, column, sign);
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
