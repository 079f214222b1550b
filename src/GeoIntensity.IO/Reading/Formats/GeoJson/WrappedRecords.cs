using System.Globalization;
using System.Text.Json;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Headers;

namespace GeoIntensity.IO.Reading.Formats.GeoJson;

/// <summary>The records in a portal's answer, such as CKAN's <c>{"result": {"records": [...], "total": 9}}</c>.</summary>
/// <param name="Path">The members that lead to them.</param>
/// <param name="Records">Their array.</param>
/// <param name="Holder">The object of which that is a member.</param>
internal sealed record WrappedRecords(string Path, JsonElement Records, JsonElement Holder)
{
    private const int Deepest = 2;

    private static readonly string[] Totals = ["total", "total_count", "totalCount", "nhits"];

    /// <summary>The longest list of objects that name a location; null where there is none.</summary>
    public static WrappedRecords? In(JsonElement answer) =>
        NamesLocation(answer) ? null : Lists(answer, "", depth: 1).MaxBy(list => list.Records.GetArrayLength());

    /// <summary>A warning where the answer says that the server has more.</summary>
    public IEnumerable<Diagnostic> Truncation(string file)
    {
        var count = Records.GetArrayLength();
        foreach (var member in Holder.EnumerateObject().Where(member => Totals.Any(member.NameEquals)))
        {
            if (long.TryParse(member.Value.Text(), CultureInfo.InvariantCulture, out var total) && total > count)
            {
                yield return FormatMessages.FewerThanMatched(file, count, total, member.Name);
            }
        }
    }

    private static IEnumerable<WrappedRecords> Lists(JsonElement holder, string path, int depth) =>
        holder.ValueKind != JsonValueKind.Object || depth > Deepest
            ? []
            : holder.EnumerateObject().SelectMany(member => HoldsRecords(member.Value)
                ? [new WrappedRecords(path + member.Name, member.Value, holder)]
                : Lists(member.Value, $"{path}{member.Name}.", depth + 1));

    private static bool HoldsRecords(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array && value.EnumerateArray().Any(NamesLocation);

    private static bool NamesLocation(JsonElement record)
    {
        string[] names = record.ValueKind == JsonValueKind.Object ? [.. record.EnumerateObject().Select(at => at.Name)] : [];
        return AxisNames.Pairs(names).Count > 0 || Array.Exists(names, AxisNames.MeansLocation);
    }
}
