namespace GeoIntensity.CoordinateSystems;

/// <summary>A range of longitude and latitude in degrees from Greenwich. Across 180°, its east exceeds 180.</summary>
internal sealed record GeoBox(double West, double South, double East, double North)
{
    public static GeoBox World { get; } = new(-180, -90, 180, 90);

    public double Width => East - West;

    public GeoBox Center => At((West + East) / 2, (South + North) / 2);

    public static GeoBox At(double longitude, double latitude) => new(longitude, latitude, longitude, latitude);

    /// <summary>From west, south, east and north as EPSG gives them, with east below west across 180°.</summary>
    public static GeoBox Of(ReadOnlySpan<double> sides) =>
        new(sides[0], sides[1], sides[2] < sides[0] ? sides[2] + 360 : sides[2], sides[3]);

    /// <summary>The narrowest box that holds them all; null for none.</summary>
    public static GeoBox? Around(List<GeoBox> boxes)
    {
        if (boxes.Count == 0)
        {
            return null;
        }

        var sorted = boxes.ConvertAll(box => box.ShiftedBy(Eastward(-180, box.West) - 180 - box.West));
        sorted.Sort((a, b) => a.West.CompareTo(b.West));
        var reach = sorted.Max(box => box.East - 360);
        var south = Math.Min(90, sorted.Min(box => box.South));
        var north = Math.Max(-90, sorted.Max(box => box.North));

        // The box starts where the widest gap in longitude ends.
        var gap = 0.0;
        var west = -180.0;
        foreach (var box in sorted)
        {
            if (box.West - reach > gap + 1e-9)
            {
                gap = box.West - reach;
                west = box.West;
            }

            reach = Math.Max(reach, box.East);
        }

        return new GeoBox(west, south, west + 360 - gap, north);
    }

    public bool Holds(GeoBox other) =>
        other.South >= South && other.North <= North && (Width >= 360 || Eastward(West, other.West) + other.Width <= Width);

    /// <summary>The area that both cover, on a sphere of radius 1 with longitude in degrees.</summary>
    public double Overlap(GeoBox other)
    {
        var start = Eastward(West, other.West);
        var width = Math.Max(0, Math.Min(Width - start, other.Width)) + Math.Clamp(start + other.Width - 360, 0, Width);
        var top = double.SinPi(Math.Min(North, other.North) / 180);
        var bottom = double.SinPi(Math.Max(South, other.South) / 180);
        return width * Math.Max(0, top - bottom);
    }

    /// <summary>Whether the point lies within the given number of degrees of arc of this box.</summary>
    public bool IsNear(double longitude, double latitude, double margin)
    {
        var sideways = margin / Math.Cos(double.DegreesToRadians(latitude));
        return latitude >= South - margin
            && latitude <= North + margin
            && Eastward(West - sideways, longitude) <= Width + (2 * sideways);
    }

    private static double Eastward(double from, double to) => to - from - (360 * Math.Floor((to - from) / 360));

    private GeoBox ShiftedBy(double degrees) => this with { West = West + degrees, East = East + degrees };
}
