using System.Numerics;

namespace GeoIntensity.Grids.H3;

/// <summary>A base cell as one face's chart sees it.</summary>
/// <param name="Number">The base cell.</param>
/// <param name="Face">The face.</param>
/// <param name="Center">Its centre in that chart.</param>
/// <param name="Sixths">For a hexagon, the turn that takes this chart's digits to the index's.</param>
/// <param name="Sector">For a pentagon, which of its five faces this is, counterclockwise from its home; otherwise −1.</param>
internal sealed record BaseCellView(int Number, int Face, Complex Center, int Sixths, int Sector)
{
    public bool IsPentagon => Sector >= 0;

    /// <summary>For a pentagon, the digit that points from it to the middle of the face.</summary>
    public int Inward { get; } = Sector >= 0 ? Digits.Toward(-Center / 2) : 0;
}

/// <summary>H3's 122 base cells: the lattice points of the icosahedron's charts, numbered from north to south.</summary>
internal static class BaseCells
{
    public const int Count = 122;

    // Lattice coordinates of the base cells that a chart can see lie within ±Reach.
    private const int Reach = 4;
    private const int Side = (2 * Reach) + 1;

    /// <summary>In a chart, hexagons lie up to 1 from the middle, and pentagons at 2.</summary>
    private const double HexagonReach = 1.5;

    /// <summary>The cosine of an angle far smaller than that between two base cells.</summary>
    private const double SamePlace = 0.999;

    private static readonly BaseCellView[][] Views = [.. Centers().Select(ViewsOf)];
    private static readonly BaseCellView[] ByPlace = Tabulate();

    // The face whose chart gives a base cell's digits. It is a convention of H3 for the cells on edges and vertices.
    private static ReadOnlySpan<byte> HomeFaces =>
    [
        1, 2, 1, 2, 0, 1, 1, 2, 0, 2, 1, 1, 3, 3, 11, 4, 0, 6, 0, 2, 7, 2, 0, 6, 10, 6, 3, 11, 4, 3, 0,
        4, 5, 0, 7, 11, 7, 10, 12, 6, 7, 4, 3, 3, 4, 6, 11, 8, 5, 14, 5, 12, 10, 4, 12, 7, 11, 10, 13, 10, 11,
        9, 8, 6, 8, 9, 14, 5, 16, 8, 5, 12, 7, 12, 10, 9, 13, 16, 15, 15, 16, 14, 13, 5, 8, 14, 9, 14, 17, 12, 16, 17,
        15, 16, 9, 15, 13, 8, 13, 17, 19, 14, 19, 17, 13, 17, 16, 9, 15, 15, 18, 18, 19, 17, 19, 18, 18, 19, 19, 18, 19, 18,
    ];

    /// <summary>The view from the home face first; for a pentagon, by sector.</summary>
    public static BaseCellView[] ViewsOf(int number) => Views[number];

    public static BaseCellView At(int face, int a, int b) => ByPlace[Slot(face, a, b)];

    private static int Slot(int face, int a, int b) => (((face * Side) + a + Reach) * Side) + b + Reach;

    private static List<SpherePoint> Centers()
    {
        var centers = new List<SpherePoint>();
        for (int face = 0; face < Icosahedron.Faces; face++)
        {
            for (int corner = 0; corner < 3; corner++)
            {
                var toCorner = Icosahedron.Corner(corner);
                foreach (var point in new[] { 0, toCorner / 2, toCorner, -toCorner / 2 })
                {
                    var center = Icosahedron.ToSphere(face, point);
                    if (!centers.Exists(known => known.Dot(center) > SamePlace))
                    {
                        centers.Add(center);
                    }
                }
            }
        }

        centers.Sort((first, second) => second.Z.CompareTo(first.Z));
        return centers;
    }

    private static BaseCellView[] ViewsOf(SpherePoint center, int number)
    {
        int home = HomeFaces[number];
        var (a, b) = Digits.Nearest(Icosahedron.Project(home, center), 0);
        var place = (a * Icosahedron.Corner(0) / 2) + (b * Icosahedron.Corner(1) / 2);
        if (place.Magnitude < HexagonReach)
        {
            BaseCellView Beyond(int edge)
            {
                var motion = Icosahedron.Across(home, edge);
                int sixths = Digits.SixthsBetween(Digits.Toward(motion.Rotation), Digits.Toward(1));
                return new BaseCellView(number, motion.Face, motion.Apply(place), sixths, Sector: -1);
            }

            return [new BaseCellView(number, home, place, Sixths: 0, Sector: -1), Beyond(0), Beyond(1), Beyond(2)];
        }

        var sectors = new BaseCellView[5];
        for (int sector = 0, face = home; sector < sectors.Length; sector++)
        {
            int corner = Enumerable.Range(0, 3).MinBy(candidate => (Icosahedron.Corner(candidate) - place).Magnitude);
            sectors[sector] = new BaseCellView(number, face, Icosahedron.Corner(corner), 0, sector);
            var next = Icosahedron.Across(face, corner + 1);
            (face, place) = (next.Face, next.Apply(place));
        }

        return sectors;
    }

    private static BaseCellView[] Tabulate()
    {
        var table = new BaseCellView[Icosahedron.Faces * Side * Side];
        foreach (var view in Views.SelectMany(views => views))
        {
            var (a, b) = Digits.Nearest(view.Center, 0);
            table[Slot(view.Face, a, b)] = view;
        }

        return table;
    }
}
