using System.CommandLine;
using System.Globalization;
using GeoIntensity.Cli.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that weigh events by how much harm they do.</summary>
internal static class SeverityOptions
{
    public static readonly Option<string> Severity = Define.Value(
        "--severity", "FIELD",
        "Adds harm: the sum of the events' weights. The field holds classes for --weights, or else the weights.");

    public static readonly Option<string> Weights = Define.Value(
        "--weights", "\"A=10,B=3\"", "The weight of each value of --severity. Others weigh 0, and still inform the map.");

    public static Option[] All => [Severity, Weights];

    /// <summary>A value may hold commas, as in "serious, or fatal=10": only a weight ends an entry.</summary>
    public static OrderedDictionary<string, double>? ReadWeights(Arguments arguments)
    {
        arguments.Needs(Severity, Weights);
        if (arguments.Text(Weights) is not { } text)
        {
            return null;
        }

        GeoIntensityException Malformed() =>
            UsageMessages.WrongValue(
                Weights.Name, "different values, each with its weight, such as \"Fatal=10,Serious=3\"", text);

        var weights = new OrderedDictionary<string, double>(StringComparer.Ordinal);
        string pending = "";
        foreach (string piece in text.Split(','))
        {
            int mark = piece.LastIndexOf('=');
            if (mark < 0)
            {
                pending += piece + ",";
                continue;
            }

            bool isNumber =
                double.TryParse(piece.AsSpan(mark + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out double weight);
            if (!isNumber || !weights.TryAdd((pending + piece[..mark]).Trim(), weight))
            {
                throw Malformed();
            }

            pending = "";
        }

        return pending.Trim(',', ' ').Length == 0 && weights.Count > 0 ? weights : throw Malformed();
    }
}
