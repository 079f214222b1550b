using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>Warns where many rows miss the study area.</summary>
internal sealed class OutsideRows : IRecordCheck
{
    /// <summary>A few per cent lie over the boundary in most exports.</summary>
    private const double Many = 0.1;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var rows = record.Counts!.Rows;
        long wanted = rows.Read - rows.Filtered;

        // Rows that are too far from a street have a warning of their own.
        long outside = rows.Outside - rows.OffStreet;
        if (outside > 0 && outside >= Many * wanted)
        {
            yield return new Finding(CountingMessages.ManyOutside(outside, wanted));
        }
    }
}
