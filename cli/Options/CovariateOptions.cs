using System.CommandLine;
using System.Globalization;
using GeoIntensity.Cli.Messages;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Options;

/// <summary>The option that gives covariates, each as a file with parts: <c>FILE|field=NAME|as=level</c>.</summary>
internal static class CovariateOptions
{
    public static readonly Option<string[]> Covariate = Define.Repeatable(
        "--covariate",
        "FILE",
        "What you know of each place: points, lines, polygons or a GeoTIFF. Used where it helps to predict hidden "
        + "blocks. Repeatable. In quotes, add |field=NAME for its value, and as needed |as=count, level or category, "
        + "|name=TEXT, |band=N, |crs=CRS, |where=FIELD=VALUE, |beyond=zero or missing.");

    private static readonly string[] OwnKeys = ["as", "name", "band", "crs", "where", "beyond"];

    /// <summary>These stay on the path, for its reader.</summary>
    private static readonly string[] ReaderKeys = ["field", "layername", "layerid", "geometrytype"];

    /// <summary>The files alone.</summary>
    public static IEnumerable<string> Paths(Arguments arguments) => Parse(arguments).Select(given => given.File);

    /// <summary>Reads every covariate's file.</summary>
    public static Covariate[] ReadFiles(Arguments arguments, CancellationToken cancellation)
    {
        Covariate Read(Given given)
        {
            var reading = given.Reading with { DecimalMark = InputOptions.DecimalMark(arguments) };
            var covariate = LayerFile.ReadCovariate(given.Path, null, given.Band, reading, cancellation);
            return covariate with { Name = given.Name, Kind = given.Kind, ZeroBeyond = given.ZeroBeyond };
        }

        return Array.ConvertAll(Parse(arguments), Read);
    }

    private static Given[] Parse(Arguments arguments) => Array.ConvertAll(arguments.All(Covariate), Parse);

    private static Given Parse(string text)
    {
        string[] pieces = Path.Exists(text) ? [text] : text.Split('|');
        var parts = new List<(string Key, string Value)>();
        foreach (string piece in pieces.Skip(1))
        {
            if (piece.Split('=', 2) is [var key, var value])
            {
                parts.Add((key.Trim().ToLowerInvariant(), value));
            }
            else if (parts is [.., ("field", var names)])
            {
                // The field's other name, as in FILE|field=A|B.
                parts[^1] = ("field", $"{names}|{piece}");
            }
            else
            {
                throw CovariateOptionMessages.PartWithoutKey(pieces[0], piece);
            }
        }

        var file = new Given { File = pieces[0], Path = pieces[0] };
        return parts.Aggregate(file, (given, part) => With(given, part.Key, part.Value));
    }

    private static Given With(Given given, string key, string value) => (key, value.Trim().ToLowerInvariant()) switch
    {
        _ when ReaderKeys.Contains(key) => given with { Path = $"{given.Path}|{key}={value}" },
        ("as", "count") => given with { Kind = CovariateKind.Count },
        ("as", "level") => given with { Kind = CovariateKind.Level },
        ("as", "category") => given with { Kind = CovariateKind.Category },
        ("as", _) => throw CovariateOptionMessages.WrongPart(key, "count, level or category", value),
        ("beyond", "zero") => given with { ZeroBeyond = true },
        ("beyond", "missing") => given with { ZeroBeyond = false },
        ("beyond", _) => throw CovariateOptionMessages.WrongPart(key, "zero or missing", value),
        ("name", "") => throw CovariateOptionMessages.WrongPart(key, "some text", value),
        ("name", _) => given with { Name = value.Trim() },
        ("band", _) when int.TryParse(value, CultureInfo.InvariantCulture, out int band) && band > 0 =>
            given with { Band = band },
        ("band", _) => throw CovariateOptionMessages.WrongPart(key, "a whole number of at least 1", value),
        ("crs", _) => given with { Reading = given.Reading with { Crs = Arguments.CrsOf(Covariate, value) } },
        ("where", _) => given with { Reading = given.Reading with { Where = [.. given.Reading.Where, value] } },
        _ => throw CovariateOptionMessages.UnknownPart(key, ["field", .. OwnKeys, "layername"]),
    };

    private sealed record Given
    {
        public required string File { get; init; }

        /// <summary>With the parts that its reader takes.</summary>
        public required string Path { get; init; }

        public ReadOptions Reading { get; init; } = new();

        public string? Name { get; init; }

        public int? Band { get; init; }

        public CovariateKind? Kind { get; init; }

        public bool? ZeroBeyond { get; init; }
    }
}
