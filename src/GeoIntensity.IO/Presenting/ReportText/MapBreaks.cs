namespace GeoIntensity.IO;

/// <summary>
/// Fixed limits between the classes of the default map, so that maps compare by colour. They are in that map's unit:
/// expected events, or harm, per unit of area or length.
/// </summary>
public sealed record MapBreaks
{
    /// <summary>More classes cannot be told apart by colour.</summary>
    internal const int MostLimits = 12;

    /// <summary>Up to 12 rising numbers above 0. Where there are none, a layer gets limits of its own.</summary>
    public IReadOnlyList<double> Limits { get; init; } = [];

    /// <summary>The limits of the groups that have their own.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> ByGroup { get; init; } =
        new Dictionary<string, IReadOnlyList<double>>();

    internal bool IsValid => ByGroup.Values.Append(Limits).All(AreValid);

    /// <summary>Null where the layer chooses its own.</summary>
    internal double[]? For(CellLayer layer) =>
        (layer.Group is { } group ? ByGroup.GetValueOrDefault(group, Limits) : Limits) is [_, ..] limits ? [.. limits] : null;

    private static bool AreValid(IReadOnlyList<double> limits) =>
        limits.Count <= MostLimits
        && limits.All(limit => limit is >= 1e-12 and <= 1e12)
        && limits.Zip(limits.Skip(1)).All(pair => pair.First < pair.Second);
}
