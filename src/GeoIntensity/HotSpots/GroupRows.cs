using GeoIntensity.CoordinateSystems;
using GeoIntensity.Counting;
using GeoIntensity.Grids;
using GeoIntensity.Running;

namespace GeoIntensity.HotSpots;

/// <summary>Takes one thread's share of a group's counted rows.</summary>
internal interface IGroupRowSink
{
    /// <param name="row">The row.</param>
    /// <param name="x">On the plane, where places were asked for.</param>
    /// <param name="y">Likewise.</param>
    /// <param name="period">Its period, where 0 is the oldest.</param>
    /// <param name="cell">Its cell.</param>
    void Add(in EventRow row, double x, double y, int period, int cell);
}

/// <summary>Reads the rows of one group again.</summary>
internal sealed class GroupRows(EventCounts eventCounts, string? group, StudyArea area, RunLog log)
{
    public TSink[] Visit<TSink>(Func<TSink> newSink, bool withPlaces)
        where TSink : IGroupRowSink
    {
        var toPlane = withPlaces
            ? Array.ConvertAll(eventCounts.Pass.Sources, each => area.Transform(each.Source.Crs, area.Plane))
            : null;
        var filters = UsedRows.Visit(eventCounts, () => new GroupRowFilter<TSink>(group, toPlane, newSink()), log);
        return Array.ConvertAll(filters, filter => filter.Sink);
    }

    private sealed class GroupRowFilter<TSink>(string? group, CoordinateTransform[]? toPlane, TSink sink) : IUsedRowSink
        where TSink : IGroupRowSink
    {
        private int source;

        public TSink Sink => sink;

        public void BeginSource(int index) => source = index;

        public void Add(in EventRow row, int period, int cell)
        {
            if (row.Count > 0 && (group is null || PassCounts.GroupOf(row) == group))
            {
                var (x, y) = toPlane?[source].Apply(row.X, row.Y) ?? default;
                sink.Add(row, x, y, period, cell);
            }
        }
    }
}
