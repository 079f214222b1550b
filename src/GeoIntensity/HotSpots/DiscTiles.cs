namespace GeoIntensity.HotSpots;

/// <summary>
/// Places, indexed for the search of discs. They are sorted into squares as wide as a disc. A tile is such a square too,
/// but centred on their corner, so a disc with its centre in a tile reaches only the four squares around that corner.
/// Lengths are in steps, of which a disc's radius has four. Immutable.
/// </summary>
internal sealed class DiscTiles
{
    /// <summary>The steps across a tile. Its 64 lattice points are the centres that are tried.</summary>
    public const int Side = 8;

    /// <summary>A key holds a row above these bits, and a column in them.</summary>
    private const int ColumnBits = 32;

    private const long NextRow = 1L << ColumnBits;

    /// <summary>Keeps every column positive, with its neighbours.</summary>
    private const int MarginInTiles = 4;

    private readonly (double X, double Y) origin;
    private readonly long[] squares;
    private readonly long[] tiles;

    /// <summary>
    /// For each tile and each of the four rows of squares around it, where the places of four squares begin and end.
    /// </summary>
    private readonly (int Start, int End)[] ranges;

    /// <param name="points">The places, on the plane.</param>
    /// <param name="corner">Lies to the south-west of them all.</param>
    /// <param name="width">A disc's width.</param>
    public DiscTiles((double X, double Y)[] points, (double X, double Y) corner, double width)
    {
        Step = width / Side;
        origin = (corner.X - (MarginInTiles * width), corner.Y - (MarginInTiles * width));
        var steps = Array.ConvertAll(points, point => (X: (point.X - origin.X) / Step, Y: (point.Y - origin.Y) / Step));
        var keys =
            Array.ConvertAll(steps, point => (Square: KeyOf((long)point.X / Side, (long)point.Y / Side), point.X, point.Y));
        Order = [.. Enumerable.Range(0, points.Length)];
        Array.Sort(keys, Order);
        squares = Array.ConvertAll(keys, key => key.Square);
        Points = Array.ConvertAll(keys, key => (key.X, key.Y));

        var corners =
            squares.Distinct().SelectMany(square => new[] { square, square + 1, square + NextRow, square + NextRow + 1 });
        tiles = [.. corners.Distinct()];
        Array.Sort(tiles);
        ranges = new (int, int)[4 * tiles.Length];
        for (int index = 0; index < ranges.Length; index++)
        {
            long middle = tiles[index / 4] + (((index % 4) - 2) * NextRow);
            ranges[index] = (FirstFrom(middle - 2), FirstFrom(middle + 2));
        }
    }

    /// <summary>In metres.</summary>
    public double Step { get; }

    /// <summary>For each sorted place, its index among those given.</summary>
    public int[] Order { get; }

    /// <summary>The sorted places.</summary>
    public (double X, double Y)[] Points { get; }

    public int Count => tiles.Length;

    /// <summary>The tile's south-western lattice point.</summary>
    public (long X, long Y) FirstPointOf(int tile) =>
        (((tiles[tile] % NextRow) * Side) - (Side / 2), ((tiles[tile] / NextRow) * Side) - (Side / 2));

    /// <summary>
    /// Four runs of places, from the south, that hold all within three radii of the tile. The middle two hold all within
    /// one.
    /// </summary>
    public ReadOnlySpan<(int Start, int End)> Around(int tile) => ranges.AsSpan(4 * tile, 4);

    /// <summary>The tile so many to the east and north; negative where no place is near it.</summary>
    public int Beside(int tile, int east, int north) => Array.BinarySearch(tiles, tiles[tile] + east + (north * NextRow));

    public (double X, double Y) OnPlane(long x, long y) => (origin.X + (x * Step), origin.Y + (y * Step));

    private static long KeyOf(long column, long row) => (row << ColumnBits) + column;

    private int FirstFrom(long square)
    {
        var (low, high) = (0, squares.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = squares[middle] < square ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
