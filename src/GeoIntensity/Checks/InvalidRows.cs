using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>Says why rows were invalid, and warns where they are many.</summary>
internal sealed class InvalidRows : IRecordCheck
{
    /// <summary>From this share on, the totals are visibly too low.</summary>
    private const double Many = 0.05;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var rows = record.Counts!.Rows;
        if (rows.Invalid == 0)
        {
            yield break;
        }

        var byReason = record.Counts.Groups
            .SelectMany(group => group.Invalid)
            .GroupBy(reason => reason.Key, (reason, parts) => KeyValuePair.Create(reason, parts.Sum(part => part.Value)))
            .OrderByDescending(reason => reason.Value)
            .ThenBy(reason => reason.Key, StringComparer.Ordinal);
        long wanted = rows.Read - rows.Filtered;
        bool isMany = rows.Invalid >= Many * wanted;
        yield return new Finding(CountingMessages.Invalid(rows.Invalid, wanted, byReason, isMany));
    }
}
