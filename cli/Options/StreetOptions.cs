using System.CommandLine;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that make the segments and junctions of a street network the units, in place of cells.</summary>
internal static class StreetOptions
{
    public static readonly Option<string> Streets = Define.Value(
        "--streets", "FILE", "Centre lines, or a stored street layer. Their segments and junctions take the place of cells.");

    private static readonly Option<string> Name =
        Define.Value("--street-name", "FIELD", "The field that names each street. Default: detected.");

    private static readonly Option<string> RoadClass =
        Define.Value("--street-class", "FIELD", "The field that holds each road's class. Default: detected.");

    private static readonly Option<string> Traffic =
        Define.Value("--street-traffic", "FIELD", "Vehicles a day, where known. Adds rates per million vehicles.");

    private static readonly Option<string> Snap = Define.Value(
        "--snap", "LENGTH", "How far from a street an event may lie. Default: chosen from the events, and printed.");

    private static readonly Option<string> SegmentLength =
        Define.Value("--segment-length", "LENGTH", "The longest segment. Default: 200m.");

    public static Option[] All => [Streets, Name, RoadClass, Traffic, Snap, SegmentLength];

    public static AnalysisOptions AddTo(AnalysisOptions options, Arguments arguments)
    {
        arguments.Needs(Streets, Name, RoadClass, Traffic, Snap, SegmentLength);
        return options with { Snap = arguments.Meters(Snap), SegmentLength = arguments.Meters(SegmentLength) };
    }

    public static StreetFieldNames Fields(Arguments arguments) =>
        new() { Name = arguments.Text(Name), RoadClass = arguments.Text(RoadClass), Traffic = arguments.Text(Traffic) };
}
