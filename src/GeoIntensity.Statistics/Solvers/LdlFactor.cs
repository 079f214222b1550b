using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// A positive definite matrix as UᵀDU, which can gain or lose a row or a rank-one term in O(size²).
/// A row of U is stored from the block that holds its diagonal. It has zeros on and left of the diagonal and beyond the
/// size, so kernels run over whole blocks with no masks.
/// </summary>
internal sealed class LdlFactor
{
    // The least pivot, as a share of its diagonal entry and in all.
    // It turns a dependent column into a very long step, which a line search cuts.
    private const double LeastPivotShare = 1e-12;
    private const double LeastPivot = 1e-100;

    /// <summary>A pivot that an update cuts to this share of itself has lost most of its digits.</summary>
    private const double SpoiltShare = 1e-10;

    private const int SpareRows = 32;
    private const int RowsAtOnce = 4;

    private Block[] rows = [];
    private double[] pivots = [];

    /// <summary>While factorizing, by row: the number of blocks up to its last that is not zero.</summary>
    private int[] reaches = [];

    /// <summary>By row: where its first block would lie in <see cref="rows"/>, if those left of the diagonal were stored.</summary>
    private int[] origins = [];

    public int Size { get; private set; }

    private int Width => Lanes.BlocksFor(Size);

    /// <summary>Starts a zero matrix. Fill its upper triangle, then call <see cref="Factorize"/>.</summary>
    public void Reset(int size)
    {
        Size = 0;
        Reserve(size);
        Size = size;
        for (int k = 0; k < size; k++)
        {
            Tail(k, k, Width).Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double At(int row, int column) => ref rows.Values()[(origins[row] * Lanes.Count) + column];

    [MethodImpl(Lanes.Kernel)]
    public void Factorize()
    {
        for (int k = 0, first = 0; k < Size; k++)
        {
            // Rows that end left of this column take no part in it, nor in any later one.
            while (first < k && reaches[first] <= k / Lanes.Count)
            {
                first++;
            }

            var row = Row(k);
            double diagonal = row[k];
            int reach = EliminateAbove(k, first);
            var blocks = Tail(k, k, reach);
            reaches[k] = reach;

            pivots[k] = Guard(row[k], diagonal);
            row[(k - (k % Lanes.Count))..(k + 1)].Clear();
            var scale = Vector512.Create(1 / pivots[k]);
            foreach (ref var block in blocks)
            {
                block *= scale;
            }
        }
    }

    /// <summary>Replaces a right-hand side, zero beyond the size, with the solution.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Solve(Block[] vector)
    {
        SolveLower(vector);
        var x = vector.Values();
        int width = Width;
        for (int k = Size - 1; k >= 0; k--)
        {
            var row = Tail(k, k, width);
            var known = vector.AsSpan(k / Lanes.Count, row.Length);
            var sum = Block.Zero;

            // The block that was written last is read last, so that the other products need not wait for it.
            for (int j = row.Length - 1; j >= 0; j--)
            {
                sum += row[j] * known[j];
            }

            x[k] = (x[k] / pivots[k]) - Lanes.Sum(sum);
        }
    }

    /// <summary>Adds a last row and column. The vector holds its entries before the diagonal, and is overwritten.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Append(Block[] vector, double diagonal)
    {
        Reserve(Size + 1);
        SolveLower(vector);
        double pivot = diagonal;
        for (int k = 0; k < Size; k++)
        {
            if (Size % Lanes.Count == 0)
            {
                rows[origins[k] + Width] = Block.Zero;
            }

            double solved = vector.Values()[k];
            At(k, Size) = solved / pivots[k];
            pivot -= solved * At(k, Size);
        }

        pivots[Size++] = Guard(pivot, diagonal);
        Tail(Size - 1, Size - 1, Width).Clear();
    }

    [MethodImpl(Lanes.Kernel)]
    public void Remove(int index, Block[] scratch)
    {
        scratch.AsSpan(0, index / Lanes.Count).Clear();
        Tail(index, index, Width).CopyTo(scratch.AsSpan(index / Lanes.Count));
        AddOuterProduct(scratch, pivots[index]);
        for (int k = 0; k < Size - 1; k++)
        {
            int from = k < index ? k : k + 1;
            var target = Row(k);
            int first = Math.Max(index, k);
            Row(from)[(first + 1)..Size].CopyTo(target[first..]);
            target[Size - 1] = 0;
            pivots[k] = pivots[from];
        }

        Size--;
    }

    /// <summary>Adds weight × vector × vectorᵀ, overwriting the vector. False where rounding spoils the factor.</summary>
    [MethodImpl(Lanes.Kernel)]
    public bool AddOuterProduct(Block[] vector, double weight)
    {
        var x = vector.Values();
        int width = Width;
        for (int k = 0; k < Size; k++)
        {
            double entry = x[k];
            if (entry == 0)
            {
                continue;
            }

            double pivot = pivots[k] + (weight * entry * entry);
            if (!(pivot > SpoiltShare * pivots[k]))
            {
                return false;
            }

            weight /= pivot;
            var eliminate = Vector512.Create(entry);
            var gain = Vector512.Create(weight * entry);
            weight *= pivots[k];
            pivots[k] = pivot;
            x[k] = 0;
            var row = Tail(k, k, width);
            var rest = vector.AsSpan(k / Lanes.Count, row.Length);
            for (int j = 0; j < row.Length; j++)
            {
                var reduced = rest[j] - (eliminate * row[j]);
                rest[j] = reduced;
                row[j] += gain * reduced;
            }
        }

        return true;
    }

    [MethodImpl(Lanes.Kernel)]
    public void CopyFrom(LdlFactor source)
    {
        Size = 0;
        Reserve(source.Size);
        Size = source.Size;
        source.pivots.AsSpan(0, Size).CopyTo(pivots);
        for (int k = 0; k < Size; k++)
        {
            source.Tail(k, k, Width).CopyTo(Tail(k, k, Width));
        }
    }

    private static double Guard(double pivot, double diagonal) =>
        Math.Max(pivot, 0) + (LeastPivotShare * diagonal) + LeastPivot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<Block> target, ReadOnlySpan<Block> source, double factor)
    {
        var scale = new Vector<double>(factor);
        var to = MemoryMarshal.Cast<Block, Vector<double>>(target);
        var from = MemoryMarshal.Cast<Block, Vector<double>>(source)[..to.Length];
        for (int j = 0; j < to.Length; j++)
        {
            to[j] += scale * from[j];
        }
    }

    /// <summary>Takes the rows above out of a row, and returns the number of blocks up to its last that is not zero.</summary>
    [MethodImpl(Lanes.Kernel)]
    private int EliminateAbove(int k, int first)
    {
        int reach = Width;
        while (reach > (k / Lanes.Count) + 1 && rows[origins[k] + reach - 1] == Block.Zero)
        {
            reach--;
        }

        int waiting = 0;
        Span<int> above = stackalloc int[RowsAtOnce];
        for (int i = first; i < k; i++)
        {
            above[waiting] = i;
            waiting += At(i, k) != 0 ? 1 : 0;
            if (waiting == RowsAtOnce)
            {
                reach = Math.Max(reach, EliminateFour(k, above[0], above[1], above[2], above[3]));
                waiting = 0;
            }
        }

        foreach (int i in above[..waiting])
        {
            AddScaled(Tail(k, k, reaches[i]), Tail(i, k, reaches[i]), -At(i, k) * pivots[i]);
            reach = Math.Max(reach, reaches[i]);
        }

        return reach;
    }

    /// <summary>Rounds as four passes would, but reads and writes the row once. Returns how far it reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EliminateFour(int k, int a, int b, int c, int d)
    {
        int reach = Math.Max(Math.Max(reaches[a], reaches[b]), Math.Max(reaches[c], reaches[d]));
        var target = MemoryMarshal.Cast<Block, Vector<double>>(Tail(k, k, reach));
        ref var rowA = ref StartOf(a, k);
        ref var rowB = ref StartOf(b, k);
        ref var rowC = ref StartOf(c, k);
        ref var rowD = ref StartOf(d, k);
        var scaleA = new Vector<double>(-At(a, k) * pivots[a]);
        var scaleB = new Vector<double>(-At(b, k) * pivots[b]);
        var scaleC = new Vector<double>(-At(c, k) * pivots[c]);
        var scaleD = new Vector<double>(-At(d, k) * pivots[d]);
        for (int j = 0; j < target.Length; j++)
        {
            target[j] = target[j] + (scaleA * Unsafe.Add(ref rowA, j)) + (scaleB * Unsafe.Add(ref rowB, j))
                + (scaleC * Unsafe.Add(ref rowC, j)) + (scaleD * Unsafe.Add(ref rowD, j));
        }

        return reach;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Vector<double> StartOf(int row, int column) =>
        ref Unsafe.As<Block, Vector<double>>(ref rows[origins[row] + (column / Lanes.Count)]);

    /// <summary>A row by its columns. Those left of the diagonal's block belong to other rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(int k) => MemoryMarshal.Cast<Block, double>(rows.AsSpan(origins[k], Width));

    /// <summary>A row's blocks from the one that holds a column, which is not left of the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Block> Tail(int row, int column, int width) =>
        rows.AsSpan(origins[row] + (column / Lanes.Count), width - (column / Lanes.Count));

    [MethodImpl(Lanes.Kernel)]
    private void SolveLower(Block[] vector)
    {
        var x = vector.Values();
        int width = Width;
        for (int k = 0; k < Size; k++)
        {
            if (x[k] != 0)
            {
                AddScaled(vector.AsSpan((k / Lanes.Count)..width), Tail(k, k, width), -x[k]);
            }
        }
    }

    private void Reserve(int size)
    {
        if (size <= pivots.Length)
        {
            return;
        }

        int wider = Lanes.BlocksFor(size + (size / 4) + SpareRows);
        var moved = new int[wider * Lanes.Count];
        var grown = new Block[Lanes.Count * wider * (wider + 1) / 2];
        for (int k = 0, start = 0; k < moved.Length; k++)
        {
            if (k < Size)
            {
                Tail(k, k, Width).CopyTo(grown.AsSpan(start));
            }

            moved[k] = start - (k / Lanes.Count);
            start += wider - (k / Lanes.Count);
        }

        rows = grown;
        origins = moved;
        reaches = new int[wider * Lanes.Count];
        Array.Resize(ref pivots, wider * Lanes.Count);
    }
}
