using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Bases;

/// <summary>The basis functions' values at the cells: one column per function, stored as its non-zero blocks. Immutable.</summary>
internal sealed class DesignMatrix
{
    private readonly int[] columnStart;
    private readonly int[] entryBlock;
    private readonly Block[] entryValues;
    private readonly int[] blockStart;
    private readonly (int Column, int Entry)[] blockEntries;

    /// <summary>With <paramref name="intercept"/>, a last column of ones follows the splines.</summary>
    public DesignMatrix(CellLayout layout, IReadOnlyList<Spline> splines, BasisShape shape, bool intercept, CancellationToken cancellation = default)
    {
        Layout = layout;
        Columns = splines.Count + (intercept ? 1 : 0);
        Intercept = intercept ? splines.Count : -1;
        HomeBlock = new int[Columns];
        columnStart = new int[Columns + 1];
        var (blocks, values, near, touched) = (new List<int>(), new List<Block>(), new List<int>(), new List<int>());
        var column = new Block[layout.Blocks];
        for (int k = 0; k < splines.Count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            HomeBlock[k] = layout.SlotOf[splines[k].Cell] / Lanes.Count;
            Scatter(splines[k], shape, column, near, touched);
            foreach (int block in touched)
            {
                blocks.Add(block);
                values.Add(column[block]);
                column[block] = Block.Zero;
            }

            columnStart[k + 1] = blocks.Count;
        }

        if (intercept)
        {
            blocks.AddRange(Enumerable.Range(0, layout.Blocks));
            values.AddRange(layout.Arrange(_ => 1));
            columnStart[Columns] = blocks.Count;
        }

        (entryBlock, entryValues) = ([.. blocks], [.. values]);
        (blockStart, blockEntries) = Transpose();
    }

    public CellLayout Layout { get; }

    public int Columns { get; }

    /// <summary>The column of ones, or −1.</summary>
    public int Intercept { get; }

    /// <summary>The block in which each column peaks.</summary>
    public int[] HomeBlock { get; }

    public ReadOnlySpan<int> BlocksOf(int column) => entryBlock.AsSpan(columnStart[column]..columnStart[column + 1]);

    /// <summary>The columns that are non-zero in a block, in ascending order, each with the entry that holds its values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<(int Column, int Entry)> EntriesIn(int block) => blockEntries.AsSpan(blockStart[block]..blockStart[block + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Block ValuesOf(int entry) => ref entryValues[entry];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueOf(int entry, int lane) => Unsafe.Add(ref Unsafe.As<Block, double>(ref entryValues[entry]), lane);

    /// <summary>Σ φ × vector over the cells.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Dot(int column, Block[] vector)
    {
        var sum = Block.Zero;
        var blocks = BlocksOf(column);
        ref var values = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(entryValues), columnStart[column]);
        for (int i = 0; i < blocks.Length; i++)
        {
            sum += Unsafe.Add(ref values, i) * vector[blocks[i]];
        }

        return Vector512.Sum(sum);
    }

    /// <summary>vector += factor × φ.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(Block[] vector, int column, double factor)
    {
        var scale = Vector512.Create(factor);
        var blocks = BlocksOf(column);
        ref var values = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(entryValues), columnStart[column]);
        for (int i = 0; i < blocks.Length; i++)
        {
            vector[blocks[i]] += Unsafe.Add(ref values, i) * scale;
        }
    }

    /// <summary>Σ weight × φ² for every column.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double[] WeightedSquares(Block[] weights)
    {
        var squares = new double[Columns];
        for (int column = 0; column < Columns; column++)
        {
            var sum = Block.Zero;
            for (int entry = columnStart[column]; entry < columnStart[column + 1]; entry++)
            {
                sum += entryValues[entry] * entryValues[entry] * weights[entryBlock[entry]];
            }

            squares[column] = Vector512.Sum(sum);
        }

        return squares;
    }

    /// <summary>Φθ by slot.</summary>
    public Block[] Multiply(double[] theta)
    {
        var product = new Block[Layout.Blocks];
        for (int column = 0; column < Columns; column++)
        {
            if (theta[column] != 0)
            {
                AddTo(product, column, theta[column]);
            }
        }

        return product;
    }

    [MethodImpl(Lanes.Kernel)]
    private void Scatter(Spline spline, BasisShape shape, Block[] column, List<int> near, List<int> touched)
    {
        var center = Layout.Centers[spline.Cell];
        Layout.Tree.Within(center, SplineBasis.Reach(spline.Support, shape, center.Length), near);
        touched.Clear();
        foreach (int cell in near)
        {
            double value = SplineBasis.Evaluate(center, Layout.Centers[cell], spline.Support, shape);
            int slot = Layout.SlotOf[cell];
            if (value > 0 && column[slot / Lanes.Count] == Block.Zero)
            {
                touched.Add(slot / Lanes.Count);
            }

            column.Values()[slot] = value;
        }

        touched.Sort();
    }

    private (int[] Start, (int, int)[] Entries) Transpose()
    {
        var start = new int[Layout.Blocks + 1];
        foreach (int block in entryBlock)
        {
            start[block + 1]++;
        }

        for (int block = 0; block < Layout.Blocks; block++)
        {
            start[block + 1] += start[block];
        }

        var (next, entries) = ((int[])start.Clone(), new (int, int)[entryBlock.Length]);
        for (int column = 0; column < Columns; column++)
        {
            for (int entry = columnStart[column]; entry < columnStart[column + 1]; entry++)
            {
                entries[next[entryBlock[entry]]++] = (column, entry);
            }
        }

        return (start, entries);
    }
}
