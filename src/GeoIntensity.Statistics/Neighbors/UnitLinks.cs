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
}
