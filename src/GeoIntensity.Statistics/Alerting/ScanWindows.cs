using System.Numerics;
using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Alerting;

/// <summary>The places that are searched: the distinct local windows of observed units, and after them the zones.</summary>
internal sealed class ScanWindows
{
    /// <summary>Windows of 1, up to 10, 25 and 50 units, larger ones, and zones. Each class has its own dispersion.</summary>
    public const int SizeClasses = 6;

    /// <summary>Radii in spacings. Among hexagons they hold 1, 7, 19 and 37 cells.</summary>
    private static readonly double[] Radii = [0, 1.5, 2.3, 3.2];

    /// <summary>In spacings: how far a window follows one street each way.</summary>
    private static readonly double[] StreetReaches = [1.5, 3.2];

    /// <summary>Each wider radius is this multiple of the last, until a window would hold this share of the units.</summary>
    private const double Growth = 1.6, LargestShare = 0.2;

    /// <summary>Wide windows that overlap almost wholly add nothing, so their centres lie this many radii apart.</summary>
    private const double CenterSpacing = 0.4;

    /// <summary>On a larger map that holds for the windows of 19 and 37 cells too.</summary>
    private const int MostUnitsSearchedFully = 20_000;

    private readonly UnitLinks local;
    private readonly int[][] zoneCells;

    private readonly List<int> lengths = [];
    private readonly List<int> members = [];
    private readonly HashSet<ulong> seen = [];

    public ScanWindows(CountTable table, CancellationToken cancellation)
    {
        int[] observed = table.ObservedCells();
        foreach (double radius in Radii)
        {
            AddAround(table, observed, radius, isThinned: radius > 2 && observed.Length > MostUnitsSearchedFully, cancellation);
        }

        // A disc holds about 3.6 r² hexagons.
        for (double radius = Growth * Radii[^1]; 3.6 * radius * radius <= LargestShare * observed.Length; radius *= Growth)
        {
            AddAround(table, observed, radius, isThinned: true, cancellation);
        }

        if (table.Neighbors is NetworkNeighbors network)
        {
            AddAlongStreets(table, observed, network);
        }

        local = new UnitLinks(lengths, [.. members]);
        zoneCells = [.. table.Zones.Select(MainCells)];
        (lengths, members, seen) = ([], [], []);
    }

    public int LocalCount => local.Units;

    public int Count => LocalCount + zoneCells.Length;

    /// <summary>A local window's units, or those that lie mostly in a zone.</summary>
    public ReadOnlySpan<int> this[int window] => window < LocalCount ? local[window] : zoneCells[window - LocalCount];

    public int SizeClassOf(int window) => window >= LocalCount ? 5 : local[window].Length switch
    {
        1 => 0,
        <= 10 => 1,
        <= 25 => 2,
        <= 50 => 3,
        _ => 4,
    };

    /// <summary>Sums values that are given for each unit and then for each zone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(Vector4[] byPlace, Vector4[] byWindow)
    {
        for (int window = 0; window < LocalCount; window++)
        {
            var sum = Vector4.Zero;
            foreach (int unit in local[window])
            {
                sum += byPlace[unit];
            }

            byWindow[window] = sum;
        }

        byPlace.AsSpan(^zoneCells.Length..).CopyTo(byWindow.AsSpan(LocalCount));
    }

    private static int[] MainCells(ZoneCounts zone)
    {
        double least = Math.Min(0.5, zone.Shares.DefaultIfEmpty().Max());
        return [.. zone.Cells.Where((_, index) => zone.Shares[index] >= least)];
    }

    private void AddAround(CountTable table, int[] observed, double radius, bool isThinned, CancellationToken cancellation)
    {
        var isCovered = new bool[table.Cells];
        var found = new List<int>();
        foreach (int center in observed.Where(unit => !isCovered[unit]))
        {
            cancellation.ThrowIfCancellationRequested();
            if (radius == 0)
            {
                found = [center];
            }
            else
            {
                table.Neighbors.Window(center, radius, found);
            }

            Add(table, found);
            if (isThinned)
            {
                table.Neighbors.Window(center, Math.Max(Radii[1], CenterSpacing * radius), found);
                found.ForEach(unit => isCovered[unit] = true);
            }
        }
    }

    private void AddAlongStreets(CountTable table, int[] observed, NetworkNeighbors network)
    {
        var found = new List<int>();
        foreach (int center in observed)
        {
            foreach (int stroke in network.StrokesOf(center))
            {
                foreach (double reach in StreetReaches)
                {
                    network.Along(center, stroke, reach * network.SpacingAt(center), found);
                    Add(table, found);
                }
            }
        }
    }

    /// <summary>Adds the observed units as a window, unless the same set is there.</summary>
    private void Add(CountTable table, List<int> units)
    {
        int start = members.Count;
        ulong hash = 0;
        foreach (int unit in units)
        {
            if (table.Observed[unit])
            {
                // SplitMix64's mixing, summed so that the order does not matter.
                ulong mixed = (ulong)(unit + 1) * 0x9E3779B97F4A7C15;
                mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
                hash += mixed ^ (mixed >> 27);
                members.Add(unit);
            }
        }

        if (seen.Add(hash))
        {
            lengths.Add(members.Count - start);
        }
        else
        {
            members.RemoveRange(start, members.Count - start);
        }
    }
}
