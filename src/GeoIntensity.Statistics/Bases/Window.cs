using System.Runtime.InteropServices;

namespace GeoIntensity.Statistics.Bases;

/// <summary>A part of the model that can be refitted alone.</summary>
/// <param name="Blocks">Its cells, in ascending order.</param>
/// <param name="Columns">The functions that lie wholly inside, which a refit may change.</param>
/// <param name="Rim">The functions that lie partly inside, which it holds, in ascending order.</param>
internal sealed record Window(int[] Blocks, int[] Columns, int[] Rim)
{
    public static Window Whole(SparseBasis basis) => Over(basis, [.. Enumerable.Range(0, basis.Layout.Blocks)]);

    /// <summary>The blocks within a margin of a run of slots.</summary>
    /// <param name="basis">The functions.</param>
    /// <param name="slots">The run.</param>
    /// <param name="margin">In local cell widths.</param>
    /// <param name="enclose">Whether to take in every function that is non-zero in the run, however far it reaches.</param>
    public static Window Around(SparseBasis basis, (int Start, int End) slots, double margin, bool enclose)
    {
        var blocks = BlocksNear(basis.Layout, slots, margin);
        for (int slot = slots.Start; enclose && slot < slots.End; slot += Lanes.Count)
        {
            foreach (int column in basis.ColumnsIn(slot / Lanes.Count))
            {
                AddAll(blocks, basis.BlocksOf(column));
            }
        }

        return Over(basis, Sorted(blocks));
    }

    /// <summary>The functions centred within a margin of a run of slots, with all their blocks, and no rim.</summary>
    public static Window OfFunctions(SparseBasis basis, (int Start, int End) slots, double margin)
    {
        var blocks = new HashSet<int>();
        var columns = new List<int>();
        foreach (int home in BlocksNear(basis.Layout, slots, margin))
        {
            foreach (int column in basis.ColumnsIn(home))
            {
                if (basis.HomeBlock(column) == home)
                {
                    columns.Add(column);
                    AddAll(blocks, basis.BlocksOf(column));
                }
            }
        }

        // In the order of their last block, as in any window.
        int[] ordered = [.. columns];
        Array.Sort(Array.ConvertAll(ordered, column => ((long)basis.BlocksOf(column)[^1] << 32) + column), ordered);
        return new Window(Sorted(blocks), ordered, []);
    }

    private static HashSet<int> BlocksNear(CellLayout layout, (int Start, int End) slots, double margin)
    {
        var blocks = new HashSet<int>();
        var near = new List<int>();
        for (int slot = slots.Start; slot < slots.End; slot += Lanes.Count)
        {
            int cell = layout.CellAt[slot];
            layout.BlocksWithin(layout.Centers[cell], margin * layout.Widths[cell], near);
            AddAll(blocks, CollectionsMarshal.AsSpan(near));
        }

        return blocks;
    }

    private static void AddAll(HashSet<int> set, ReadOnlySpan<int> blocks)
    {
        foreach (int block in blocks)
        {
            set.Add(block);
        }
    }

    private static int[] Sorted(HashSet<int> blocks)
    {
        int[] sorted = [.. blocks];
        Array.Sort(sorted);
        return sorted;
    }

    private static Window Over(SparseBasis basis, int[] blocks)
    {
        var blocksInside = new Dictionary<int, int>(2 * Lanes.Count * blocks.Length);
        var columns = new List<int>();
        foreach (int block in blocks)
        {
            foreach (int column in basis.ColumnsIn(block))
            {
                // Columns come out in the order of their last block, which keeps the Hessian's factor sparse.
                int inside = ++CollectionsMarshal.GetValueRefOrAddDefault(blocksInside, column, out _);
                if (inside == basis.BlocksOf(column).Length)
                {
                    columns.Add(column);
                }
            }
        }

        var rim = new List<int>();
        foreach (var (column, inside) in blocksInside)
        {
            if (inside < basis.BlocksOf(column).Length)
            {
                rim.Add(column);
            }
        }

        rim.Sort();
        return new Window(blocks, [.. columns], [.. rim]);
    }
}
