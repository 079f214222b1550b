using System.CommandLine;
using GeoIntensity.Cli.Messages;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that say which hot spots to pick.</summary>
internal static class HotSpotFlags
{
    public static readonly Option<string> Budget = Define.Value(
        "--budget",
        "B",
        "A number of spots (40), a share of the area or of the streets' length (5%), an area (2km2) or a length (25km). "
        + "Default: 5%.");

    public static readonly Option<string> SpotSize = Define.Value(
        "--spot-size",
        "LENGTH",
        "A disc's width (default: 200m, where that suits the area); with --streets, a corridor's least length (default: 400m). "
        + "With --grid or --h3 the spots are those cells.");

    public static readonly Option<bool> Junctions = Define.Flag("--junctions", "With --streets: pick junctions, not corridors.");

    private const string BudgetForms = "a number of spots such as 40, a share up to 100% such as 5%, an area such as 2km2, "
        + "or a length such as 25km, each above 0";

    private static readonly (string Unit, double SquareMeters)[] AreaUnits =
        [("km2", 1e6), ("mi2", 1609.344 * 1609.344), ("ft2", 0.3048 * 0.3048), ("m2", 1), ("ha", 1e4)];

    public static HotSpotOptions Read(Arguments arguments)
    {
        arguments.Needs(StreetOptions.Streets, Junctions);
        arguments.AtMostOne(SpotSize, AreaOptions.Grid);
        arguments.AtMostOne(SpotSize, AreaOptions.H3);
        arguments.AtMostOne(SpotSize, Junctions);
        return new HotSpotOptions
        {
            Budget = arguments.Text(Budget) is { } text
                ? ParseBudget(text.Trim().Replace('²', '2')) ?? throw UsageMessages.WrongValue(Budget.Name, BudgetForms, text)
                : null,
            SpotSize = arguments.Meters(SpotSize),
            Junctions = arguments.Has(Junctions),
        };
    }

    private static HotSpotBudget? ParseBudget(string text)
    {
        if (Arguments.ParseNumber(text) is { } count)
        {
            return count is >= 1 and <= int.MaxValue && double.IsInteger(count) ? HotSpotBudget.Spots((int)count) : null;
        }

        if (text.EndsWith('%'))
        {
            return Arguments.ParseNumber(text[..^1]) is > 0 and <= 100 and var percent
                ? HotSpotBudget.Share(percent / 100)
                : null;
        }

        var (unit, factor) = Array.Find(AreaUnits, known => text.EndsWith(known.Unit, StringComparison.OrdinalIgnoreCase));
        if (unit is not null)
        {
            return Arguments.ParseNumber(text[..^unit.Length]) is > 0 and var area ? HotSpotBudget.Area(area * factor) : null;
        }

        return Arguments.ParseMeters(text) is { } meters ? HotSpotBudget.Length(meters) : null;
    }
}
