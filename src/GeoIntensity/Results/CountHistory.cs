namespace GeoIntensity.Results;

/// <summary>
/// A cell's counts, which are equal to another's where the numbers are, since a layer unpacks them on each access.
/// </summary>
internal readonly record struct CountHistory(IReadOnlyList<int>? Counts)
{
    public bool Equals(CountHistory other) =>
        Counts is null || other.Counts is null ? Counts == other.Counts : Counts.SequenceEqual(other.Counts);

    public override int GetHashCode() => Counts?.Aggregate(0, HashCode.Combine) ?? 0;
}
