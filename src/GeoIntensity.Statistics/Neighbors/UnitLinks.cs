namespace GeoIntensity.Statistics.Neighbors;

/// <summary>A list of other units for each unit, stored as compressed sparse rows. Immutable.</summary>
internal sealed class UnitLinks
{
    private readonly int[] starts;
    private readonly int[] links;

    /// <param name="lengths">The length of each unit's list.</param>
    /// <param name="links">The lists, one after another.</param>
    public UnitLinks(IEnumerable<int> lengths, int[] links)
    {
        this.links = links;
        starts = [0, .. lengths];
        for (int unit = 1; unit < starts.Length; unit++)
        {
            starts[unit] += starts[unit - 1];
        }
    }

    public int Units => starts.Length - 1;

    public ReadOnlySpan<int> this[int unit] => links.AsSpan(starts[unit], starts[unit + 1] - starts[unit]);

    /// <summary>For each unit, the others that so many steps along these links reach.</summary>
    public UnitLinks Reached(int steps)
    {
        var lengths = new int[Units];
        var reached = new List<int>();
        var lastReachedFrom = new int[Units];
        Array.Fill(lastReachedFrom, -1);
        for (int unit = 0; unit < Units; unit++)
        {
            int first = reached.Count;
            lastReachedFrom[unit] = unit;
            reached.Add(unit);
            for (int step = 0, done = first; step < steps; step++)
            {
                for (int end = reached.Count; done < end; done++)
                {
                    foreach (int next in this[reached[done]])
                    {
                        if (lastReachedFrom[next] != unit)
                        {
                            lastReachedFrom[next] = unit;
                            reached.Add(next);
                        }
                    }
                }
            }

            reached.RemoveAt(first);
            lengths[unit] = reached.Count - first;
        }

        return new UnitLinks(lengths, [.. reached]);
    }
}
