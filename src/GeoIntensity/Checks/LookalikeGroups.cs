using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>Warns of groups whose names differ only in letter case.</summary>
internal sealed class LookalikeGroups : IRecordCheck
{
    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var alike = record.Counts!.Groups
            .Select(group => group.Name ?? "")
            .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
            .Where(names => names.Count() > 1)
            .ToList();
        if (alike.Count > 0)
        {
            yield return new Finding(CountingMessages.DifferOnlyInCase(alike));
        }
    }
}
