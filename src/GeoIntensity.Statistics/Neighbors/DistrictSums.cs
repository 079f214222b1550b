using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Neighbors;

/// <summary>
/// Sums values over a wide neighbourhood of every unit, at a cost that does not grow with its width. The map is tiled with
/// squares several times over, each time shifted, and a unit takes the mean of the squares that hold it: an average shifted
/// histogram (Scott, 1985). On streets, a square counts only the units that are connected to it within that square.
/// </summary>
internal sealed class DistrictSums
{
    private const int Tilings = 5;

    /// <summary>By tiling and unit: the number of its district.</summary>
    private readonly int[][] districts;

    /// <param name="centers">By unit.</param>
    /// <param name="side">Of a square, in the unit of the centres.</param>
    /// <param name="links">The units that adjoin, where only connected ones are neighbours; otherwise null.</param>
    public DistrictSums(PointSet centers, double side, UnitLinks? links)
    {
        districts = [.. Enumerable.Range(0, Tilings).Select(tiling => Number(SquaresOf(centers, side, tiling), links))];
    }

    /// <summary>Gives each unit the sum over its surroundings, without itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(Vector2[] values, Vector2[] sums)
    {
        Array.Clear(sums);
        foreach (int[] district in districts)
        {
            var totals = new Vector2[district.Max() + 1];
            for (int unit = 0; unit < values.Length; unit++)
            {
                totals[district[unit]] += values[unit];
            }

            for (int unit = 0; unit < values.Length; unit++)
            {
                sums[unit] += Vector2.Max(Vector2.Zero, totals[district[unit]] - values[unit]) / Tilings;
            }
        }
    }

    /// <summary>Each axis is shifted by another multiple of a fifth, so that the tilings' corners spread evenly.</summary>
    private static long[] SquaresOf(PointSet centers, double side, int tiling)
    {
        const long Prime = 1_000_003;
        var squares = new long[centers.Count];
        for (int unit = 0; unit < squares.Length; unit++)
        {
            for (int axis = 0; axis < centers.Dimension; axis++)
            {
                double shift = (((tiling * (axis + 1)) % Tilings) + 0.5) / Tilings;
                squares[unit] = unchecked((squares[unit] * Prime) + (long)Math.Floor((centers[unit][axis] / side) + shift));
            }
        }

        return squares;
    }

    private static int[] Number(long[] squares, UnitLinks? links)
    {
        if (links is null)
        {
            var numbers = squares.Distinct().Index().ToDictionary(square => square.Item, square => square.Index);
            return Array.ConvertAll(squares, square => numbers[square]);
        }

        var district = new int[squares.Length];
        var waiting = new Stack<int>();
        Array.Fill(district, -1);
        for (int first = 0, count = 0; first < squares.Length; first++)
        {
            if (district[first] < 0)
            {
                district[first] = count++;
                waiting.Push(first);
            }

            while (waiting.TryPop(out int unit))
            {
                foreach (int next in links[unit])
                {
                    if (district[next] < 0 && squares[next] == squares[unit])
                    {
                        district[next] = district[unit];
                        waiting.Push(next);
                    }
                }
            }
        }

        return district;
    }
}
