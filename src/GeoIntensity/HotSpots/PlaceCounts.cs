using System.Runtime.InteropServices;
using GeoIntensity.Grids.Planar;

namespace GeoIntensity.HotSpots;

/// <summary>
/// The events at each distinct place, in a few columns such as spans of time. Places are squares far smaller than a
/// disc. Where there are too many, the squares double until they fit, so the result does not depend on the rows' order.
/// Safe for concurrent adding.
/// </summary>
internal sealed class PlaceCounts
{
    /// <summary>At most about 60 MB.</summary>
    private const int MostPlaces = 400_000, MostCounts = 10_000_000;

    private const int PlacesInBlock = 4096;

    private readonly Lock gate = new();
    private readonly Box bounds;
    private readonly int mostPlaces;
    private readonly List<int[]> blocks = [];
    private readonly Dictionary<(int Column, int Row), int> indexes = [];
    private readonly List<(int Column, int Row)> squares = [];
    private readonly double finest;
    private int doublings;

    /// <param name="bounds">Holds all places.</param>
    /// <param name="side">The squares' least side, in metres.</param>
    /// <param name="columns">The number of counts at each place.</param>
    /// <param name="mostPlaces">Default: as many as the memory allows.</param>
    public PlaceCounts(Box bounds, double side, int columns, int? mostPlaces = null)
    {
        this.bounds = bounds;
        this.mostPlaces = mostPlaces ?? Math.Min(MostPlaces, MostCounts / columns);
        finest = Math.Max(side, Math.Max(bounds.Width, bounds.Height) / (int.MaxValue / 2));
        Columns = columns;
    }

    public int Columns { get; }

    public int Count => squares.Count;

    public Span<int> this[int place] => blocks[place / PlacesInBlock].AsSpan(place % PlacesInBlock * Columns, Columns);

    /// <summary>The middle of the place's square.</summary>
    public (double X, double Y) PointOf(int place)
    {
        double side = Math.ScaleB(finest, doublings);
        return (bounds.MinX + ((squares[place].Column + 0.5) * side), bounds.MinY + ((squares[place].Row + 0.5) * side));
    }

    /// <summary>A number that depends only on where the place is.</summary>
    public ulong KeyOf(int place) => ((ulong)(uint)squares[place].Column << 32) | (uint)squares[place].Row;

    public void Add(List<(double X, double Y, int Column, int Count)> events)
    {
        lock (gate)
        {
            foreach (var (x, y, column, count) in events)
            {
                int east = (int)Math.Floor((x - bounds.MinX) / finest);
                int north = (int)Math.Floor((y - bounds.MinY) / finest);
                Increase(ref this[IndexOf((east >> doublings, north >> doublings))][column], count);
            }

            while (Count > mostPlaces)
            {
                DoubleSquares();
            }
        }
    }

    private static void Increase(ref int count, int by) => count = int.CreateSaturating((long)count + by);

    private int IndexOf((int Column, int Row) square)
    {
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexes, square, out bool exists);
        if (!exists)
        {
            index = Count;
            squares.Add(square);
            if (Count > blocks.Count * PlacesInBlock)
            {
                blocks.Add(new int[PlacesInBlock * Columns]);
            }
        }

        return index;
    }

    /// <summary>In place: a place's new index is never above its old one.</summary>
    private void DoubleSquares()
    {
        var before = squares.ToArray();
        var moved = new int[Columns];
        squares.Clear();
        indexes.Clear();
        doublings++;
        for (int place = 0; place < before.Length; place++)
        {
            this[place].CopyTo(moved);
            this[place].Clear();
            var merged = this[IndexOf((before[place].Column >> 1, before[place].Row >> 1))];
            for (int column = 0; column < Columns; column++)
            {
                Increase(ref merged[column], moved[column]);
            }
        }
    }
}
