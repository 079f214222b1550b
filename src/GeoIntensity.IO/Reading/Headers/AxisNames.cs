
namespace GeoIntensity.IO.Reading.Headers;

/// <summary>Two columns whose names make them a pair of coordinates.</summary>
/// <param name="X">The eastings or longitudes.</param>
/// <param name="Y">The northings or latitudes.</param>
/// <param name="InDegrees">Whether they are named as longitude and latitude.</param>
/// <param name="IsPlain">Whether their names say no more than that, unlike <c>station_lat</c>.</param>
internal sealed record AxisPair(int X, int Y, bool InDegrees, bool IsPlain);

/// <summary>Knows coordinate columns by name, in the main languages.</summary>
internal static class AxisNames
{
    // All folded. Longer words come first, since a name such as LATITUDEWGS may begin with several.
    private static readonly Family[] Families =
    [
        new(
            Split("longitudine longitudes longitude longitud longitute laengengrad langengrad lengtegraad lengdegrad dlugosc pituusaste boylam bujur laenge lange lengte long lon lng долгота довгота 经度 經度 経度 경도 الطول μηκος"),
            Split("latitudine latitudes lattitude latitude latitud breitengrad breedtegraad breddegrad szerokosc leveysaste enlem lintang breite breedte lat широта 纬度 緯度 위도 العرض πλατος"),
            InDegrees: true),
        new(Split("rechtswert eastings easting ostwert leste east este est ost e"), Split("northings northing nordwert hochwert north norte nord n"), InDegrees: false),
        new(["x", "х"], ["y", "у"], InDegrees: false),
    ];

    private static readonly HashSet<string> Fillers =
    [
        .. Split("coordinates coords coordinate coordenadas coordonnees koordinaten koordinat wspolrzedna координата point punto ponto pos position loc location geo geom geometry gps map"),
        .. Split("decimal dec dd dms deg degree degrees grad grados wgs nad etrs epsg utm osgr bng lambert l m ft feet meters metres geografica geograficzna geographische de خط 坐标 座標"),
    ];

    private static readonly string[] LongFillers = ["coordinate", "coordenada", "coordonnee", "koordinate"];

    private static readonly string[] ShapeWords = Split("wkt wkb geom geometry geometria geometrie thegeom shape geojson wktgeom geoshape");

    private static readonly string[] PlaceWords = Split("location coordinates coords coordenadas coordonnees koordinaten position point geopoint geolocation ubicacion latlon latlng latlong lonlat lnglat longlat gps xy");

    public static List<AxisPair> Pairs(IReadOnlyList<string> columns)
    {
        var axes = columns.Select((name, column) => (Column: column, Axis: Classify(name))).Where(named => named.Axis is not null).ToList();
        var pairs = new List<AxisPair>();
        foreach (var (x, xAxis) in axes.Where(named => named.Axis!.IsX).DistinctBy(named => named.Axis))
        {
            var partners = axes.Where(named => !named.Axis!.IsX && named.Axis.Family == xAxis!.Family && named.Axis.Subject == xAxis.Subject);
            if (partners.OrderBy(named => named.Axis!.Filler != xAxis!.Filler).Select(named => (int?)named.Column).FirstOrDefault() is { } y)
            {
                pairs.Add(new AxisPair(x, y, xAxis!.Family.InDegrees, xAxis.Subject.Length == 0));
            }
        }

        return pairs;
    }

    public static bool MeansDegrees(string name) => Classify(name)?.Family.InDegrees == true;

    /// <summary>Whether a name suggests that the one column holds a whole location.</summary>
    public static bool MeansLocation(string name) => Spelling.Key(name) is var key && (ShapeWords.Contains(key) || PlaceWords.Contains(key.TrimEnd("0123456789".ToCharArray())));

    /// <summary>Whether the name of a column of pairs puts the longitude first; null if it does not say.</summary>
    public static bool? PutsXFirst(string name)
    {
        var key = Spelling.Key(name);
        var (x, y) = (Math.Max(key.IndexOf("lon", StringComparison.Ordinal), key.IndexOf("lng", StringComparison.Ordinal)), key.IndexOf("lat", StringComparison.Ordinal));
        return x >= 0 && y >= 0 ? x < y : key == "xy" ? true : null;
    }

    /// <summary>What the hemisphere O is in the language of a longitude column's name; zero if that is unknown.</summary>
    public static char MeaningOfO(string name) => Spelling.Key(name) switch
    {
        var key when key.Contains("longitud", StringComparison.Ordinal) => 'W',
        var key when key.Contains("nge", StringComparison.Ordinal) || key.Contains("lengte", StringComparison.Ordinal) => 'E',
        _ => '\0',
    };

    private static Axis? Classify(string name)
    {
        var words = name.Length > 100 ? [] : Spelling.Words(name).SelectMany(Unglue).ToList();
        foreach (var family in Families)
        {
            var (isX, isY) = (words.Exists(family.X.Contains), words.Exists(family.Y.Contains));
            if (isX != isY)
            {
                // "Longitude (X)" and "Latitude (Y)" differ in two words, all of them axis words.
                var rest = words.Where(word => !IsAxisWord(word)).ToList();
                var subject = string.Join(' ', rest.Where(word => !IsFiller(word)));
                var isLoneLetter = words.TrueForAll(word => !IsAxisWord(word) || word is "e" or "n");
                return isLoneLetter && subject.Length > 0 ? null : new Axis(family, isX, subject, string.Join(' ', rest.Where(IsFiller)));
            }
        }

        return null;
    }

    // xcoord, GPSLATITUDE
    private static string[] Unglue(string word)
    {
        if (IsAxisWord(word) || IsFiller(word))
        {
            return [word];
        }

        foreach (var axis in Families.SelectMany(family => family.X.Concat(family.Y)))
        {
            var rest = word.StartsWith(axis, StringComparison.Ordinal) ? word[axis.Length..] : word.EndsWith(axis, StringComparison.Ordinal) ? word[..^axis.Length] : null;
            if (rest is not null && (axis.Length >= 7 || (IsFiller(rest) && rest.Length > 1)))
            {
                return [axis, rest];
            }
        }

        return [word];
    }

    private static bool IsAxisWord(string word) => Array.Exists(Families, family => family.X.Contains(word) || family.Y.Contains(word));

    // A shapefile cuts x_coordinate down to x_coordina.
    private static bool IsFiller(string word) =>
        Fillers.Contains(word) || char.IsDigit(word[0]) || (word.Length >= 3 && Array.Exists(LongFillers, filler => filler.StartsWith(word, StringComparison.Ordinal)));

    private static string[] Split(string words) => words.Split(' ');

    private sealed record Family(string[] X, string[] Y, bool InDegrees);

    private sealed record Axis(Family Family, bool IsX, string Subject, string Filler);
}
