using System.Text.RegularExpressions;
using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Placement;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds a default location by its label, such as "Unknown" or "X NK_LOC ST". By their number alone, its rows can pass for
/// those of a busy shop. Rows that lack only the name of their street lie all over the map, and pass.
/// </summary>
internal sealed partial class UnknownPlaces : IRecordCheck
{
    /// <summary>Fewer rows at a point can be one real incident.</summary>
    private const int FewestRows = 20;

    private const int MostPoints = 4;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        string[] labels = [.. record.Labels.OfType<string>().Distinct().Where(label => SaysUnknown().IsMatch(label))];
        if (labels.Length == 0 || record.HasCounts)
        {
            yield break;
        }

        var sinks = UsedRows.Visit(record.Counts!, () => new LabelledPoints(labels), record.Log);
        foreach (string label in labels.Order(StringComparer.Ordinal))
        {
            var ranked = RepeatedLocations.Ranked(sinks.Select(sink => sink.ByLabel[label]));
            Spot[] points = [.. ranked.Take(MostPoints).Where(spot => spot.Rows >= FewestRows)];
            long rows = points.Sum(spot => spot.Rows);
            if (2 * rows > ranked.Sum(spot => spot.Rows))
            {
                var locations = Array.ConvertAll(points, spot => (spot.X, spot.Y));
                yield return new Finding(LocationMessages.UnknownPlace(label, rows, locations));
            }
        }
    }

    [GeneratedRegex(
        @"(?<![a-z])(unknown|unk|nk.loc|n/a|no.(location|address)|not.(known|available|given|specified|recorded)|unspecified"
        + @"|undisclosed|withheld|desconocid[oa]|sin.(dato|informaci.n|direcci.n)|inconnue?|unbekannt|onbekend)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SaysUnknown();

    private sealed class LabelledPoints(string[] labels) : IUsedRowSink
    {
        public Dictionary<string, RepeatedLocations> ByLabel { get; } =
            labels.ToDictionary(label => label, _ => new RepeatedLocations());

        public void Add(in EventRow row, int period, int cell)
        {
            if (row is { Label: { } label, Cell: null } && ByLabel.TryGetValue(label, out var locations))
            {
                locations.Add(LocationSample.Hash(row.X, row.Y), row.X, row.Y);
            }
        }
    }
}
