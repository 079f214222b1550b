using System.Runtime.InteropServices;

namespace GeoIntensity.Statistics.Bases;

/// <summary>Which functions a window must contain whole, however far they reach.</summary>
internal enum Enclose
{
    None,

    /// <summary>Those centred in its run of slots.</summary>
    Centered,

    /// <summary>Those that are non-zero in any of those slots.</summary>
    Touching,
}

/// <summary>A part of the model that can be refitted alone.</summary>
/// <param name="Blocks">Its cells, in ascending order.</param>
/// <param name="Columns">The functions that lie wholly inside, which a refit may change.</param>
/// <param name="Rim">The functions that lie partly inside, which it holds, in ascending order.</param>
internal sealed record Window(int[] Blocks, int[] Columns, int[] Rim)
{
    public static Window Whole(SparseBasis basis) => Over(basis, [.. Enumerable.Range(0, basis.Layout.Blocks)]);

    /// <summary>The blocks within a margin of a run of slots, and those of the functions asked for.</summary>
    /// <param name="basis">The functions.</param>
    /// <param name="slots">The run.</param>
    /// <param name="margin">In local cell widths.</param>
    /// <param name="enclose">The functions to take whole.</param>
    public static Window Around(SparseBasis basis, (int Start, int End) slots, double margin, Enclose enclose)
    {
        var layout = basis.Layout;
        var blocks = new HashSet<int>();
        var near = new List<int>();
        for (int slot = slots.Start; slot < slots.End; slot += Lanes.Count)
        {
            int cell = layout.CellAt[slot];
            layout.BlocksWithin(layout.Centers[cell], margin * layout.Widths[cell], near);
            foreach (int block in near)
            {
                blocks.Add(block);
            }

            if (enclose != Enclose.None)
            {
                AddEnclosed(basis, slot / Lanes.Count, enclose, blocks);
            }
        }

        int[] sorted = [.. blocks];
        Array.Sort(sorted);
        return Over(basis, sorted);
    }

    private static void AddEnclosed(SparseBasis basis, int home, Enclose enclose, HashSet<int> blocks)
    {
        foreach (int column in basis.ColumnsIn(home))
        {
            if (enclose == Enclose.Touching || basis.HomeBlock(column) == home)
            {
                foreach (int block in basis.BlocksOf(column))
                {
                    blocks.Add(block);
                }
            }
        }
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
