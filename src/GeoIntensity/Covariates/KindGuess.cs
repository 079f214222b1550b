using System.Text.RegularExpressions;

namespace GeoIntensity.Covariates;

/// <summary>Guesses what a column of numbers holds: by its name where that tells, and else by its values.</summary>
internal static partial class KindGuess
{
    /// <summary>
    /// Whole numbers are taken for codes where there are this few of them, and more than a yes and a no.
    /// </summary>
    public const int LeastCodes = 3, MostCodes = 12;

    /// <summary>Codes repeat: on average, at least so many features have each.</summary>
    private const int FeaturesPerCode = 4;

    // A word of four letters or more also matches as the start of a longer one.
    private static readonly string[] LevelWords =
    [
        "altitude", "average", "avg", "dem", "dens", "deprivation", "depth", "dist", "distance", "dsm", "dtm", "elev",
        "fraction", "height", "imd", "income", "index", "limit", "mean", "med", "median", "ndvi", "pct", "per", "perc",
        "price", "prop", "rain", "rank", "rate", "ratio", "score", "share", "slope", "speed", "temp", "width", "year",
    ];

    private static readonly string[] PeopleWords =
    [
        "dwelling", "einwohner", "employee", "habitant", "household", "hrsl", "inhabitant", "jobs", "landscan", "people",
        "person", "poblacion", "pop", "population", "ppp", "resident", "totpop", "worldpop",
    ];

    private static readonly string[] CountWords =
        ["beds", "capacity", "count", "n", "num", "number", "seats", "sum", "tot", "total", "units"];

    private static readonly string[] CategoryWords =
    [
        "cat", "category", "class", "clc", "code", "corine", "habitat", "kind", "landcover", "landuse", "lc", "lu", "lulc",
        "nlcd", "soil", "type", "use", "vegetation", "worldcover", "zone", "zoning",
    ];

    /// <summary>Longer words that only look as if they began with one of the above.</summary>
    private static readonly string[] FalseFriends = ["district", "county", "country", "property", "properties"];

    public static CovariateKind? FromName(string name) => FromName(name, [.. PeopleWords, .. CountWords]);

    /// <summary>Only people make a raster one of counts: "N51E004" is a tile, and "total" as often rainfall.</summary>
    public static CovariateKind? FromRasterName(string name) => FromName(name, PeopleWords);

    /// <param name="field">The column's name.</param>
    /// <param name="values">Its values, without the missing ones.</param>
    /// <param name="onLines">Whether they belong to lines, whose numbers are mostly widths, speeds and flows.</param>
    public static CovariateKind Of(string field, double[] values, bool onLines)
    {
        bool areWhole = Array.TrueForAll(values, double.IsInteger);
        bool canCount = Array.TrueForAll(values, value => value >= 0);
        int distinct = values.Distinct().Count();
        bool repeat = distinct <= MostCodes && values.Length >= FeaturesPerCode * distinct;
        return FromName(field) switch
        {
            CovariateKind.Level => CovariateKind.Level,
            CovariateKind.Count when canCount => CovariateKind.Count,
            CovariateKind.Category when areWhole && distinct <= CellValues.MostDistinct => CovariateKind.Category,
            _ when areWhole && repeat => distinct < LeastCodes ? CovariateKind.Level : CovariateKind.Category,
            _ => areWhole && canCount && !onLines ? CovariateKind.Count : CovariateKind.Level,
        };
    }

    private static CovariateKind? FromName(string name, string[] countWords)
    {
        string[] words = [.. Words().Matches(name).Select(word => word.Value.ToLowerInvariant()).Except(FalseFriends)];
        bool Has(string[] known) => words.Any(word => known.Any(
            one => word == one || (one.Length >= 4 && word.StartsWith(one, StringComparison.Ordinal))));
        (string[] Words, CovariateKind Kind)[] hints =
        [
            (LevelWords, CovariateKind.Level),
            (countWords, CovariateKind.Count),
            (CategoryWords, CovariateKind.Category),
        ];
        return hints.Where(hint => Has(hint.Words)).Select(hint => (CovariateKind?)hint.Kind).FirstOrDefault();
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Words();
}
