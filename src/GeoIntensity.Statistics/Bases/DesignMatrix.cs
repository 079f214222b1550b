using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Bases;

/// <summary>
/// The functions' values in one window, each column stored as its non-zero blocks. Blocks and columns have the window's
/// own numbers: the columns that a refit may change come first, and then those of the rim. It reuses its memory.
/// </summary>
internal sealed class DesignMatrix(SparseBasis basis)
{
    private int[] wholeColumns = [];
    private int[] homeBlocks = [];
    private int[] columnStart = [];
    private int[] entryBlock = [];
    private Block[] entryValues = [];
    private int[] blockStart = [];
    private (int Column, int Entry)[] blockEntries = [];
    private int[] sortKeys = [];
    private int[] sortedColumns = [];

    public Window Window { get; private set; } = new([], [], []);

    public int Blocks { get; private set; }

    /// <summary>The number of columns that a refit may change.</summary>
    public int Movable { get; private set; }

    public int Columns { get; private set; }

    public DesignMatrix Load(Window window)
    {
        Window = window;
        Blocks = window.Blocks.Length;
        Movable = window.Columns.Length;
        Columns = Movable + window.Rim.Length;
        Reserve(ref wholeColumns, Columns);
        window.Columns.CopyTo(wholeColumns, 0);
        window.Rim.CopyTo(wholeColumns, Movable);
        Fill();
        Transpose();
        return this;
    }

    /// <summary>A column's number in the whole model.</summary>
    public int WholeColumn(int column) => wholeColumns[column];

    /// <summary>The block in which a movable column peaks.</summary>
    public int HomeBlock(int column) => homeBlocks[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> BlocksOf(int column) => entryBlock.AsSpan(columnStart[column]..columnStart[column + 1]);

    /// <summary>A column's values in each of its blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Block> ValuesOfColumn(int column) => entryValues.AsSpan(columnStart[column]..columnStart[column + 1]);

    /// <summary>The columns that are non-zero in a block, each with the entry that holds its values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<(int Column, int Entry)> EntriesIn(int block) =>
        blockEntries.AsSpan(blockStart[block]..blockStart[block + 1]);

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

        return Lanes.Sum(sum);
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

    /// <summary>Σ φ² × weight over the cells.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double WeightedSquares(int column, Block[] weights)
    {
        var sum = Block.Zero;
        for (int entry = columnStart[column]; entry < columnStart[column + 1]; entry++)
        {
            sum += entryValues[entry] * entryValues[entry] * weights[entryBlock[entry]];
        }

        return Lanes.Sum(sum);
    }

    /// <summary>Makes room, and some to spare for the next window. The contents are lost.</summary>
    private static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            array = new T[array.Length == 0 ? length : length + (length / 4)];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Fill()
    {
        int most = 0;
        foreach (int block in Window.Blocks)
        {
            most += basis.ColumnsIn(block).Length;
        }

        Reserve(ref entryBlock, most);
        Reserve(ref entryValues, most);
        Reserve(ref columnStart, Columns + 1);
        Reserve(ref homeBlocks, Columns);
        int entry = 0;
        for (int column = 0; column < Columns; column++)
        {
            int wholeColumn = wholeColumns[column];
            int home = basis.HomeBlock(wholeColumn);
            int from = 0;
            foreach (int wholeBlock in basis.BlocksOf(wholeColumn))
            {
                int block = Find(wholeBlock, ref from);
                if (block >= 0)
                {
                    homeBlocks[column] = wholeBlock == home ? block : homeBlocks[column];
                    entryBlock[entry] = block;
                    basis.Evaluate(wholeColumn, wholeBlock, out entryValues[entry++]);
                }
            }

            columnStart[column + 1] = entry;
        }
    }

    /// <summary>A block's number in the window, or −1. A column's blocks ascend, so each search starts after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int wholeBlock, ref int from)
    {
        int offset = Window.Blocks.AsSpan(from).IndexOf(wholeBlock);
        if (offset < 0)
        {
            return -1;
        }

        from += offset + 1;
        return from - 1;
    }

    /// <summary>Lists each block's entries in the whole model's order of columns, so that sums round alike in any window.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Transpose()
    {
        int entries = columnStart[Columns];
        Reserve(ref blockStart, Blocks + 2);
        Reserve(ref blockEntries, entries);
        Reserve(ref sortKeys, Columns);
        Reserve(ref sortedColumns, Columns);
        for (int column = 0; column < Columns; column++)
        {
            sortKeys[column] = wholeColumns[column];
            sortedColumns[column] = column;
        }

        Array.Sort(sortKeys, sortedColumns, 0, Columns);

        // Each block's start stands one place late, and moves on to the next block's as its entries are filled in.
        Array.Clear(blockStart);
        foreach (int block in entryBlock.AsSpan(0, entries))
        {
            blockStart[block + 2]++;
        }

        SparseBasis.Accumulate(blockStart.AsSpan(0, Blocks + 2));
        foreach (int column in sortedColumns.AsSpan(0, Columns))
        {
            for (int entry = columnStart[column]; entry < columnStart[column + 1]; entry++)
            {
                blockEntries[blockStart[entryBlock[entry] + 1]++] = (column, entry);
            }
        }
    }
}
