using System.Numerics;

namespace GeoIntensity.Grids.H3;

/// <summary>
/// The arithmetic of H3's aperture-7 lattices. A lattice point is a + bω, with ω a third of a turn. A digit names a
/// child of a cell: 0 is the central one, and a step a + bω to another is the digit 4a + 2b modulo 7.
/// </summary>
internal static class Digits
{
    public const int FinestResolution = 15;

    private static readonly Complex Omega = new(-0.5, Math.Sqrt(3) / 2);
    private static readonly Complex[] Steps = [0, -1 - Omega, Omega, -1, 1, -Omega, 1 + Omega];

    // A parent's unit is (2 − ω) times that of an odd resolution, and (3 + ω) times that of an even one.
    private static readonly Complex[] Units =
        [.. Enumerable.Range(0, FinestResolution + 1).Select(r => (r % 2 == 0 ? 1 : 3 + Omega) / Math.Pow(7, (r + 1) / 2))];
    private static readonly Complex[] InverseUnits = Array.ConvertAll(Units, Complex.Reciprocal);

    // A sixth of a turn multiplies a digit by 5 modulo 7. These are the powers of 5, and their logarithms.
    private static ReadOnlySpan<byte> TurnFactors => [1, 5, 4, 6, 2, 3];

    private static ReadOnlySpan<byte> TurnsFromOne => [0, 0, 4, 5, 2, 1, 3];

    /// <summary>The step in a chart from a cell's centre to that of its child with this digit.</summary>
    public static Complex Step(int digit, int childResolution) => Steps[digit] * Units[childResolution];

    /// <summary>The digit that points in a direction of length 1.</summary>
    public static int Toward(Complex direction)
    {
        var (a, b) = Nearest(direction, 0);
        return DigitOf(a, b);
    }

    /// <summary>Turns counterclockwise by sixths of a turn, −6 or more.</summary>
    public static int Turn(int digit, int sixths) => digit * TurnFactors[(sixths + 6) % 6] % 7;

    /// <summary>The counterclockwise sixths from one direction to another, from −2 to 3.</summary>
    public static int SixthsBetween(int from, int to) => ((TurnsFromOne[to] - TurnsFromOne[from] + 8) % 6) - 2;

    /// <summary>The lattice point of a resolution that is nearest to a point of a chart.</summary>
    public static (int A, int B) Nearest(Complex point, int resolution)
    {
        point *= InverseUnits[resolution];
        double b = point.Imaginary / Omega.Imaginary;
        double a = point.Real + (b / 2);

        // Round a, b and their difference, and mend the one that moved most.
        var (roundA, roundB, roundGap) = (Math.Round(a), Math.Round(b), Math.Round(a - b));
        var (movedA, movedB, movedGap) = (Math.Abs(roundA - a), Math.Abs(roundB - b), Math.Abs(roundGap - a + b));
        if (movedGap >= movedA && movedGap >= movedB)
        {
            return ((int)roundA, (int)roundB);
        }

        return movedA > movedB ? ((int)(roundB + roundGap), (int)roundB) : ((int)roundA, (int)(roundA - roundGap));
    }

    /// <summary>Moves a lattice point to its parent, and returns the digit that it had.</summary>
    public static int Ascend(ref int a, ref int b, int resolution)
    {
        int digit;
        if (resolution % 2 == 1)
        {
            // Dividing by 2 − ω is multiplying by (3 + ω)/7.
            var (parentA, parentB) = (Seventh((3 * a) - b), Seventh(a + (2 * b)));
            digit = DigitOf(a - (2 * parentA) - parentB, b + parentA - (3 * parentB));
            (a, b) = (parentA, parentB);
        }
        else
        {
            var (parentA, parentB) = (Seventh((2 * a) + b), Seventh((3 * b) - a));
            digit = DigitOf(a - (3 * parentA) + parentB, b - parentA - (2 * parentB));
            (a, b) = (parentA, parentB);
        }

        return digit;
    }

    private static int DigitOf(int a, int b) => ((4 * a) + (2 * b) + 7) % 7;

    // Rounds to the nearest; the offset, above any coordinate of resolution 15, makes the division round down.
    private static int Seventh(int value) => ((value + 3 + (7 << 24)) / 7) - (1 << 24);
}
