namespace GeoIntensity.IO.Reading.Headers;

/// <summary>Two columns whose names make them a pair of coordinates.</summary>
/// <param name="X">The eastings or longitudes.</param>
/// <param name="Y">The northings or latitudes.</param>
/// <param name="InDegrees">Whether they are named as longitude and latitude.</param>
/// <param name="IsPlain">Whether their names say no more than that, unlike <c>station_lat</c>.</param>
internal sealed record AxisPair(int X, int Y, bool InDegrees, bool IsPlain)
{
    /// <summary>Whether their names, such as <c>X_WGS84</c>, give a geographic system and no projection.</summary>
    public bool NamesGeographicSystem { get; init; }
}

/// <summary>Knows coordinate columns by name, in the main languages.</summary>
internal static class AxisNames
{
    private const int LongestName = 100;

    /// <summary>An axis word this long is no chance part of another word, so anything may be glued to it.</summary>
    private const int TellingLength = 7;

    // All folded. Longer words come first, since a name such as LATITUDEWGS may begin with several.
    private static readonly Family[] Families =
    [
        new(
            Split(
                "longitudine longitudes longitude longitud longitute laengengrad langengrad lengtegraad lengdegrad",
                "dlugosc pituusaste hosszusag boylam bujur laenge lange lengte long lon lng",
                "долгота довгота 经度 經度 経度 경도 الطول μηκος"),
            Split(
                "latitudine latitudes lattitude latitude latitud breitengrad breedtegraad breddegrad",
                "szerokosc leveysaste szelesseg enlem lintang breite breedte lat",
                "широта 纬度 緯度 위도 العرض πλατος"),
            InDegrees: true),
        new(
            Split("rechtswert eastings easting ostwert leste east este est ost e"),
            Split("northings northing nordwert hochwert north norte nord n"),
            InDegrees: false),
        new(["x", "х"], ["y", "у"], InDegrees: false),
    ];

    private static readonly string[] GeographicSystems = Split("wgs gcs");

    private static readonly string[] ProjectedSystems = Split("utm osgr bng lambert linref gk rd lv sweref mercator");

    private static readonly HashSet<string> Fillers =
    [
        .. GeographicSystems,
        .. ProjectedSystems,
        .. Split(
            "coordinates coords coordinate coordenadas coordonnees koordinaten koordinat wspolrzedna координата",
            "point punto ponto pos position loc location geo geom geometry gps map",
            "decimal dec dd dms deg degree degrees grad grados nad etrs epsg l m ft feet meters metres",
            "geografica geograficzna geographische de خط 坐标 座標 좌표"),
    ];

    private static readonly string[] LongFillers = ["coordinate", "coordenada", "coordonnee", "koordinate"];

    private static readonly string[] ShapeWords =
        Split("wkt wkb geom geometry geometria geometrie thegeom shape geojson wktgeom geoshape");

    private static readonly string[] PlaceWords = Split(
        "location coordinates coords coordenadas coordonnees koordinaten position point geopoint geolocation",
        "ubicacion latlon latlng latlong lonlat lnglat longlat gps xy");

    public static List<AxisPair> Pairs(IReadOnlyList<string> columns)
    {
        var named = columns.Select(Classify).OfType<Axis>().ToList();
        var pairs = new List<AxisPair>();
        foreach (var x in named.Where(axis => axis.IsX).DistinctBy(axis => axis with { Column = 0 }))
        {
            var partners = named.Where(y => !y.IsX && y.Family == x.Family && y.Subject == x.Subject);
            if (partners.MinBy(y => y.Filler != x.Filler) is { } partner)
            {
                pairs.Add(new AxisPair(x.Column, partner.Column, x.Family.InDegrees, x.Subject.Length == 0)
                {
                    NamesGeographicSystem = Mentions(x.Filler, GeographicSystems) && !Mentions(x.Filler, ProjectedSystems),
                });
            }
        }

        return pairs;
    }

    public static bool MeansDegrees(string name) => Classify(name, 0)?.Family.InDegrees == true;

    /// <summary>What the degrees of a column such as <c>latitudeE7</c> were multiplied by; 1 for any other.</summary>
    public static long ScaleOf(string name) => Spelling.Words(name) switch
    {
        _ when !MeansDegrees(name) => 1,
        [.., "e", "5"] => 100_000,
        [.., "e", "6"] => 1_000_000,
        [.., "e", "7"] => 10_000_000,
        _ => 1,
    };

    /// <summary>Whether a name suggests that the one column holds a whole location.</summary>
    public static bool MeansLocation(string name)
    {
        var key = Spelling.Key(name);
        return ShapeWords.Contains(key) || PlaceWords.Contains(key.TrimEnd("0123456789".ToCharArray()));
    }

    /// <summary>Whether the name of a column of pairs puts the longitude first; null if it does not say.</summary>
    public static bool? PutsXFirst(string name)
    {
        var key = Spelling.Key(name);
        var x = Math.Max(key.IndexOf("lon", StringComparison.Ordinal), key.IndexOf("lng", StringComparison.Ordinal));
        var y = key.IndexOf("lat", StringComparison.Ordinal);
        if (x >= 0 && y >= 0)
        {
            return x < y;
        }

        return key == "xy" ? true : null;
    }

    /// <summary>What the hemisphere O is in the language of a longitude column's name; zero if that is unknown.</summary>
    public static char MeaningOfO(string name) => Spelling.Key(name) switch
    {
        var key when Mentions(key, ["longitud"]) => 'W',
        var key when Mentions(key, ["nge", "lengte"]) => 'E',
        _ => '\0',
    };

    private static Axis? Classify(string name, int column)
    {
        var words = name.Length > LongestName ? [] : Spelling.Words(name).SelectMany(Unglue).ToList();
        foreach (var family in Families)
        {
            var isX = words.Exists(family.X.Contains);
            if (isX == words.Exists(family.Y.Contains))
            {
                continue;
            }

            // "Longitude (X)" and "Latitude (Y)" differ in two words, all of them axis words.
            var rest = words.Where(word => !IsAxisWord(word)).ToList();
            var subject = string.Join(' ', rest.Where(word => !IsFiller(word)));
            var filler = string.Join(' ', rest.Where(IsFiller));
            var isLoneLetter = words.TrueForAll(word => !IsAxisWord(word) || word is "e" or "n");
            return isLoneLetter && subject.Length > 0 ? null : new Axis(column, family, isX, subject, filler);
        }

        return null;
    }

    // xcoord, GPSLATITUDE, XGCSWGS84
    private static string[] Unglue(string word)
    {
        if (IsAxisWord(word) || IsFiller(word))
        {
            return [word];
        }

        foreach (var axis in Families.SelectMany(family => family.X.Concat(family.Y)))
        {
            if (Beside(axis, word) is not { } rest)
            {
                continue;
            }

            if (FillersIn(rest) is { } fillers)
            {
                return [axis, .. fillers];
            }

            if (axis.Length >= TellingLength)
            {
                return [axis, rest];
            }
        }

        return [word];
    }

    /// <summary>What is left of a word that begins or ends with the axis word.</summary>
    private static string? Beside(string axis, string word)
    {
        if (word.StartsWith(axis, StringComparison.Ordinal))
        {
            return word[axis.Length..];
        }

        return word.EndsWith(axis, StringComparison.Ordinal) ? word[..^axis.Length] : null;
    }

    /// <summary>The one or two fillers that make up a text, if any do. Short ones are too easily met by chance.</summary>
    private static string[]? FillersIn(string text)
    {
        const int ShortestOfTwo = 3;
        if (text.Length > 1 && IsFiller(text))
        {
            return [text];
        }

        for (var at = ShortestOfTwo; at <= text.Length - ShortestOfTwo; at++)
        {
            if (IsFiller(text[..at]) && IsFiller(text[at..]))
            {
                return [text[..at], text[at..]];
            }
        }

        return null;
    }

    private static bool IsAxisWord(string word) =>
        Array.Exists(Families, family => family.X.Contains(word) || family.Y.Contains(word));

    // A shapefile cuts x_coordinate down to x_coordina.
    private static bool IsFiller(string word) =>
        Fillers.Contains(word)
        || char.IsDigit(word[0])
        || (word.Length >= 3 && Array.Exists(LongFillers, filler => filler.StartsWith(word, StringComparison.Ordinal)));

    private static bool Mentions(string text, string[] words) =>
        Array.Exists(words, word => text.Contains(word, StringComparison.Ordinal));

    private static string[] Split(params string[] lines) => [.. lines.SelectMany(line => line.Split(' '))];

    private sealed record Family(string[] X, string[] Y, bool InDegrees);

    private sealed record Axis(int Column, Family Family, bool IsX, string Subject, string Filler);
}
