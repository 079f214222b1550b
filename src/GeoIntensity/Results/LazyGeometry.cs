using NetTopologySuite.Geometries;

namespace GeoIntensity.Results;

/// <summary>A geometry, or the means to make it anew each time, so that a million cells need not keep theirs.</summary>
internal readonly struct LazyGeometry : IEquatable<LazyGeometry>
{
    private readonly object source;
    private readonly int index;

    public LazyGeometry(Geometry geometry) => source = geometry;

    public LazyGeometry(Func<int, Geometry> make, int index)
    {
        source = make;
        this.index = index;
    }

    public Geometry Value => source is Func<int, Geometry> make ? make(index) : (Geometry)source;

    public bool Equals(LazyGeometry other) => (source == other.source && index == other.index) || Equals(Value, other.Value);

    public override bool Equals(object? obj) => obj is LazyGeometry other && Equals(other);

    public override int GetHashCode() => Value.GetHashCode();
}
