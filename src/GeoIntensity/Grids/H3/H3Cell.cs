using System.Globalization;
using System.Numerics;

namespace GeoIntensity.Grids.H3;

/// <summary>
/// A cell of H3 by its index. From the top, the bits are: 0, the mode 1 in four bits, three unused, the resolution in four,
/// the base cell in seven, and fifteen digits of three, of which those past the resolution are 7.
/// </summary>
internal readonly record struct H3Cell(long Index)
{
    private const long CellMode = 1L << 59;
    private const int ModeShift = 56;
    private const int ResolutionShift = 52;
    private const int BaseCellShift = 45;
    private const int DecimalDigits = 18;

    /// <summary>In square metres.</summary>
    private const double EarthArea = 510_065_621.724e6;

    /// <summary>A corner within this share of a step from an edge of the icosahedron is on it.</summary>
    private const double OnEdgeShare = 1e-6;

    // From a step toward a neighbour to the corner 30° counterclockwise of it.
    private static readonly Complex ToCorner = new(0.5, 0.5 / Math.Sqrt(3));

    public int Resolution => (int)(Index >> ResolutionShift) & 15;

    public SpherePoint Center
    {
        get
        {
            var (face, center) = Place();
            return Icosahedron.ToSphere(face, center);
        }
    }

    // A pentagon has no child 1. These are the first nonzero digits of its five sectors, counterclockwise from its home face.
    private static ReadOnlySpan<byte> SectorDigits => [3, 5, 4, 6, 2];

    private int BaseCell => (int)(Index >> BaseCellShift) & 127;

    /// <summary>The cell that holds a point. Allocates nothing.</summary>
    public static H3Cell At(in SpherePoint point, int resolution)
    {
        int face = Icosahedron.NearestFace(point);
        var (a, b) = Digits.Nearest(Icosahedron.Project(face, point), resolution);
        Span<int> digits = stackalloc int[Digits.FinestResolution + 1];
        int leading = 0;
        for (int level = resolution; level > 0; level--)
        {
            digits[level] = Digits.Ascend(ref a, ref b, level);
            leading = digits[level] == 0 ? leading : digits[level];
        }

        // Near a pentagon the cell belongs to the sector that its leading digit points into, which may be the next face's.
        var view = BaseCells.At(face, a, b);
        int sixths = view.Sixths;
        if (view.IsPentagon && leading != 0)
        {
            int sector = (view.Sector + Digits.SixthsBetween(view.Inward, leading) + SectorDigits.Length) % SectorDigits.Length;
            sixths = Digits.SixthsBetween(leading, SectorDigits[sector]);
        }

        long unusedDigits = (1L << ShiftOf(resolution)) - 1;
        long index = CellMode | ((long)resolution << ResolutionShift) | ((long)view.Number << BaseCellShift) | unusedDigits;
        for (int level = 1; level <= resolution; level++)
        {
            index |= (long)Digits.Turn(digits[level], sixths) << ShiftOf(level);
        }

        return new H3Cell(index);
    }

    /// <summary>Whether a number starts as the index of a cell does.</summary>
    public static bool CouldBe(long index) => index >> ModeShift == CellMode >> ModeShift;

    /// <summary>The number in a text, which is hexadecimal unless it has the 18 digits of a decimal index; or −1.</summary>
    public static long IndexNamed(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        text = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? text[2..] : text;
        var style = text.Length == DecimalDigits ? NumberStyles.None : NumberStyles.AllowHexSpecifier;
        return long.TryParse(text, style, CultureInfo.InvariantCulture, out long index) ? index : -1;
    }

    /// <summary>The mean area of a resolution's cells on the Earth, in square metres.</summary>
    public static double MeanArea(int resolution) => EarthArea / (2 + (120 * Math.Pow(7, resolution)));

    public override string ToString() => Index.ToString("x", CultureInfo.InvariantCulture);

    /// <summary>
    /// The corners counterclockwise, joined by great circles, with one more wherever a side bends over an edge of the
    /// icosahedron.
    /// </summary>
    public List<SpherePoint> Boundary()
    {
        var boundary = new List<SpherePoint>(6);
        foreach (var (face, center, step) in Spokes())
        {
            var (from, to) = (center + (step * Complex.Conjugate(ToCorner)), center + (step * ToCorner));
            var motion = Icosahedron.Fold(face, from);
            (from, to) = (motion.Apply(from), motion.Apply(to));
            boundary.Add(Icosahedron.ToSphere(motion.Face, from));
            double onEdge = OnEdgeShare * step.Magnitude;
            for (int edge = 0; edge < 3; edge++)
            {
                var (before, after) = (Icosahedron.Beyond(edge, from), Icosahedron.Beyond(edge, to));
                if (before < -onEdge && after > onEdge)
                {
                    boundary.Add(Icosahedron.ToSphere(motion.Face, from + ((to - from) * before / (before - after))));
                }
            }
        }

        return boundary;
    }

    /// <summary>The six cells around this one, or five around a pentagon.</summary>
    public H3Cell[] Neighbors()
    {
        int resolution = Resolution;
        var centers = Array.ConvertAll(Spokes(), spoke => Icosahedron.ToSphere(spoke.Face, spoke.Center + spoke.Step));
        return Array.ConvertAll(centers, center => At(center, resolution));
    }

    private static int ShiftOf(int level) => 3 * (Digits.FinestResolution - level);

    private int DigitAt(int level) => (int)(Index >> ShiftOf(level)) & 7;

    private int LeadingDigit()
    {
        int level = 1;
        while (level <= Resolution && DigitAt(level) == 0)
        {
            level++;
        }

        return level <= Resolution ? DigitAt(level) : 0;
    }

    // The centre in a chart; it may lie a little beyond that chart's face.
    private (int Face, Complex Center) Place()
    {
        var views = BaseCells.ViewsOf(BaseCell);
        int leading = views[0].IsPentagon ? LeadingDigit() : 0;
        var view = views[leading == 0 ? 0 : SectorDigits.IndexOf((byte)leading)];
        int sixths = leading == 0 ? 0 : Digits.SixthsBetween(leading, view.Inward);
        var center = view.Center;
        for (int level = 1; level <= Resolution; level++)
        {
            center += Digits.Step(Digits.Turn(DigitAt(level), sixths), level);
        }

        return (view.Face, center);
    }

    // The step to each neighbour, counterclockwise. A pentagon fits no one chart, and takes a step on each of its faces.
    private (int Face, Complex Center, Complex Step)[] Spokes()
    {
        var views = BaseCells.ViewsOf(BaseCell);
        int resolution = Resolution;
        if (views[0].IsPentagon && LeadingDigit() == 0)
        {
            return Array.ConvertAll(views, view => (view.Face, view.Center, Digits.Step(view.Inward, resolution)));
        }

        var (face, center) = Place();
        var spokes = new (int, Complex, Complex)[6];
        for (int side = 0; side < spokes.Length; side++)
        {
            spokes[side] = (face, center, Digits.Step(Digits.Turn(1, side), resolution));
        }

        return spokes;
    }
}
