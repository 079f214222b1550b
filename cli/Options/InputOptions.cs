using System.CommandLine;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that say how to read the events.</summary>
internal static class InputOptions
{
    public static readonly Option<string> Layer = Define.Value("--layer", "NAME", "The layer, sheet or archive member, where there are several. Any input also takes FILE|layername=NAME.");
    public static readonly Option<string> X = Define.Value("--x", "FIELD", "The column of eastings or longitudes. Default: detected.");
    public static readonly Option<string> Y = Define.Value("--y", "FIELD", "The column of northings or latitudes. Default: detected.");
    public static readonly Option<string> Encoding = Define.Value("--encoding", "NAME", "The text encoding, such as windows-1252. Default: detected.");
    public static readonly Option<string> Delimiter = Define.Value("--delimiter", "CHAR", "The character between the fields of a text table, or tab or space. Default: detected.");
    public static readonly Option<string> Decimal = Define.Value("--decimal", "point|comma", "The decimal mark, which settles numbers such as 1,234. Default: detected.");
    public static readonly Option<string> Crs = Define.Value("--input-crs", "CRS", "EPSG:n, WKT, a .prj file, or local:m, local:km or local:ft for plain planar data. Default: the file's own, else the area's or WGS 84 where the coordinates fit.");
    public static readonly Option<string[]> Where = Define.Repeatable("--where", "FIELD=VALUE", "Keep matching rows; also !=, >= and <=. Repeated: any = value of one field, and all other conditions.");
    public static readonly Option<string> CountField = Define.Value("--count-field", "FIELD", "Each row stands for this many events.");
    public static readonly Option<string> GroupBy = Define.Value("--group-by", "FIELD", "One result per value, on one grid.");
    public static readonly Option<string> Time = Define.Value("--time", "FIELD[,FIELD...]", "The date column, or the year, month and day columns.");
    public static readonly Option<string> TimeFormat = Define.Value("--time-format", "PATTERN", "The dates' pattern, such as dd/MM/yyyy. Default: detected.");

    public static EventReadOptions Read(Arguments arguments) => new()
    {
        Layer = arguments.Text(Layer),
        X = arguments.Text(X),
        Y = arguments.Text(Y),
        Encoding = arguments.Text(Encoding),
        Delimiter = ReadDelimiter(arguments.Text(Delimiter)),
        DecimalMark = DecimalMark(arguments),
        Crs = arguments.Crs(Crs),
        Where = arguments.All(Where),
        CountField = arguments.Text(CountField),
        GroupField = arguments.Text(GroupBy),
        Time = arguments.List(Time),
        TimeFormat = arguments.Text(TimeFormat),
    };

    public static char? DecimalMark(Arguments arguments) =>
        arguments.Text(Decimal) is ['.' or ','] mark ? mark[0] : arguments.Choice(Decimal, ("point", '.'), ("comma", ','));

    private static char? ReadDelimiter(string? text) => text?.ToLowerInvariant() switch
    {
        null => null,
        "tab" or "\\t" => '\t',
        "space" => ' ',
        [var letter] => letter,
        _ => throw Arguments.Wrong($"--delimiter takes one character, or tab or space, not '{text}'."),
    };
}
