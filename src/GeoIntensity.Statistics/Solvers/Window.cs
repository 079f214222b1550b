using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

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
    public static Window Whole(DesignMatrix design) => Over(design, [.. Enumerable.Range(0, design.Layout.Blocks)]);

    /// <summary>The blocks within <paramref name="margin"/> local cell widths of a run of slots, and those of the functions asked for.</summary>
    public static Window Around(DesignMatrix design, (int Start, int End) slots, double margin, Enclose enclose)
    {
        var (layout, blocks, near) = (design.Layout, new HashSet<int>(), new List<int>());
        for (int slot = slots.Start; slot < slots.End; slot += Lanes.Count)
        {
            int cell = layout.CellAt[slot];
            layout.Tree.Within(layout.Centers[cell], margin * layout.Widths[cell], near);
            blocks.Add(slot / Lanes.Count);
            foreach (int neighbor in near)
            {
                blocks.Add(layout.SlotOf[neighbor] / Lanes.Count);
            }

            foreach (var (column, _) in enclose != Enclose.None ? design.EntriesIn(slot / Lanes.Count) : [])
            {
                foreach (int block in enclose == Enclose.Touching || design.HomeBlock[column] == slot / Lanes.Count ? design.BlocksOf(column) : [])
                {
                    blocks.Add(block);
                }
            }
        }

        int[] sorted = [.. blocks];
        Array.Sort(sorted);
        return Over(design, sorted);
    }

    private static Window Over(DesignMatrix design, int[] blocks)
    {
        var blocksInside = new Dictionary<int, int>();
        var (columns, rim) = (new List<int>(), new List<int>());
        foreach (int block in blocks)
        {
            foreach (var (column, _) in design.EntriesIn(block))
            {
                // Columns come out in the order of their last block, which keeps the Hessian's factor sparse.
                if (++System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(blocksInside, column, out _) == design.BlocksOf(column).Length)
                {
                    columns.Add(column);
                }
            }
        }

        foreach (var (column, inside) in blocksInside)
        {
            if (inside < design.BlocksOf(column).Length)
            {
                rim.Add(column);
            }
        }

        rim.Sort();
        return new Window(blocks, [.. columns], [.. rim]);
    }
}
