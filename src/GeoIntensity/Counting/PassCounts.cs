using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Placement;

namespace GeoIntensity.Counting;

/// <summary>What the threads of one pass write to together.</summary>
internal sealed class PassCounts(CellFinder cells, int zones, DateBins bins, bool byGroup)
{
    /// <summary>Far more than our readers have. A source of the caller's may word every row's problem anew.</summary>
    private const int MostReasons = 200;

    public CellFinder Cells { get; } = cells;

    public DateBins Bins => bins;

    public bool ByGroup => byGroup;

    public CountStore ByCell { get; } = new(cells.Cells);

    public CountStore ByZone { get; } = new(zones);

    public CountStore ByHour { get; } = new(HourCounts.Slots);

    public NameTable Groups { get; } =
        new(CountLimits.MostGroups, () => throw CountingMessages.TooManyGroups(CountLimits.MostGroups));

    /// <summary>Why rows were invalid.</summary>
    public NameTable Reasons { get; } = new(MostReasons, () => RowReasons.Other);

    public int GroupCount => Math.Max(1, Groups.Count);

    public bool Overflowed => ByCell.Overflowed || ByZone.Overflowed;

    public static string GroupOf(in EventRow row) =>
        string.IsNullOrWhiteSpace(row.Group) ? CountingMessages.BlankGroup : row.Group;

    /// <summary>The groups that have a row in the timeline, in the order of their names.</summary>
    public List<GroupCounts> Collect(Timeline timeline, bool emptyAsMissing)
    {
        int first = bins.NumberOf(timeline.Bins.Window.First);
        var collected = new List<GroupCounts>();
        for (int group = 0; group < GroupCount; group++)
        {
            var counts = new GroupCounts(this, group, first, timeline.Count, emptyAsMissing);
            if (counts.Rows.Read > 0)
            {
                collected.Add(counts);
            }
        }

        collected.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        return collected;
    }
}
