using GeoIntensity.Streets;

namespace GeoIntensity.HotSpots;

/// <summary>Names a corridor, which is given as its units in order.</summary>
internal static class CorridorNames
{
    /// <summary>A street that changes its name keeps each name that has this share of the longest one's length.</summary>
    private const double LeastShare = 0.5;

    /// <summary>Null where its segments have no name.</summary>
    public static string? StreetOf(NetworkUnit[] corridor)
    {
        var named = corridor.Where(unit => unit is { Kind: StreetKind.Segment, Street.Name: not null });
        var lengths = named
            .GroupBy(unit => unit.Street.Name!, (name, units) => (Name: name, Length: units.Sum(unit => unit.Length)))
            .ToList();
        if (lengths.Count == 0)
        {
            return corridor.Select(unit => unit.Street.Name).OfType<string>().FirstOrDefault();
        }

        double longest = lengths.Max(street => street.Length);
        return string.Join(" / ", lengths.Where(street => street.Length >= LeastShare * longest).Select(street => street.Name));
    }

    /// <summary>
    /// The first and the last street that it meets; empty where it meets none with a name, and one where they are alike.
    /// </summary>
    public static string[] CrossStreetsOf(NetworkUnit[] corridor)
    {
        var own = corridor.Where(unit => unit.Kind == StreetKind.Segment).Select(unit => unit.Street.Name).ToHashSet();
        string[] crossing =
        [
            .. corridor
                .Where(unit => unit.Kind == StreetKind.Junction)
                .Select(unit => unit.Street.Name?.Split(NetworkUnit.And).FirstOrDefault(name => !own.Contains(name)))
                .OfType<string>(),
        ];
        return crossing is [] ? [] : [.. new[] { crossing[0], crossing[^1] }.Distinct()];
    }
}
