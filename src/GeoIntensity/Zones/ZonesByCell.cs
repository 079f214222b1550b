namespace GeoIntensity.Zones;

/// <summary>For each cell, the zones that touch it. Immutable.</summary>
internal sealed class ZonesByCell
{
    /// <summary>A share this near to 0 or 1 is only the rounding of an overlay.</summary>
    public const double Rounding = 1e-9;

    private readonly int[] starts;
    private readonly (int Zone, double Share)[] parts;

    public ZonesByCell(IReadOnlyList<Zone> zones, int cells)
    {
        starts = new int[cells + 1];
        foreach (int cell in zones.SelectMany(zone => zone.Cells))
        {
            starts[cell + 1]++;
        }

        MostInOneCell = starts.Max();
        for (int cell = 0; cell < cells; cell++)
        {
            starts[cell + 1] += starts[cell];
        }

        parts = new (int, double)[starts[cells]];
        int[] next = [.. starts];
        for (int zone = 0; zone < zones.Count; zone++)
        {
            foreach (var (cell, share) in zones[zone].Cells.Zip(zones[zone].Shares))
            {
                parts[next[cell]++] = (zone, share);
            }
        }
    }

    public int MostInOneCell { get; }

    /// <summary>The zones in their order, each with the share of the cell that it holds.</summary>
    public ReadOnlySpan<(int Zone, double Share)> Of(int cell) => parts.AsSpan(starts[cell]..starts[cell + 1]);

    /// <summary>The sum of the shares, which is 1 where the zones tile the cell.</summary>
    public double CoverOf(int cell)
    {
        double cover = 0;
        foreach (var (_, share) in Of(cell))
        {
            cover += share;
        }

        return cover;
    }

    /// <summary>The first of the zones that hold most of the cell; null where none touches it.</summary>
    public int? MainZoneOf(int cell)
    {
        (int? Zone, double Share) main = (null, 0);
        foreach (var part in Of(cell))
        {
            if (part.Share > main.Share + Rounding)
            {
                main = part;
            }
        }

        return main.Zone;
    }
}
