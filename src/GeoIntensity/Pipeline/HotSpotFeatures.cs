using System.Globalization;
using GeoIntensity.HotSpots;
using GeoIntensity.Messages;
using GeoIntensity.Streets;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Pipeline;

/// <summary>Gives picked spots their shapes, names, counts and busiest hours.</summary>
internal sealed class HotSpotFeatures(
    FittedGroup group, List<SpotStep> spots, Geometry[] geometries, SpotContents contents, HotSpotShape shape)
{
    private readonly int[] standIns = group.Counts.ByHour().StandIns(ofWholeMap: true);

    private CellLayer Layer => group.Fit.Layer;

    private CellFrame Frame => group.Counted.Frame;

    /// <summary>On the plane, and without a forecast.</summary>
    public CellResult Of(int spot, int rank)
    {
        string id = rank.ToString(CultureInfo.InvariantCulture);
        var feature = shape == HotSpotShape.Disc ? OfDisc(spot, id) : OfUnits(spot, id);
        int[] history = contents.HistoryOf(spot);
        return feature with
        {
            Rank = rank,
            History = history,
            Last = group.Counted.Counts.Timeline.RecordedDays is [_, .., > 0] ? history[^1] : null,
            Place = feature.Place ?? contents.LabelOf(spot),
        };
    }

    public HotSpot Describe(int spot, double share) => new()
    {
        Share = share,
        Peak = PeakOf(spot),
        Stretch = shape == HotSpotShape.Corridor ? HotSpotWords.Stretch(CorridorNames.CrossStreetsOf(RouteOf(spot))) : null,
    };

    public IReadOnlyList<CellResult> InLayersSystem(CellResult[] features)
    {
        var onPlane = new CellLayer { Cells = [], Features = features, Boundary = Frame.Area.Shape, Crs = Frame.Area.Plane };
        return onPlane.To(Layer.Crs, group.Cancellation).Features;
    }

    private CellResult OfDisc(int spot, string id)
    {
        var (x, y) = spots[spot].Center;
        return new CellResult(id, geometries[spot], x, y, spots[spot].Size / Layer.AreaUnit.SquareMeters())
        {
            Zone = group.Counted.Zones?.Zones.FirstOrDefault(zone => zone.Whole.Covers(x, y))?.Id,
        };
    }

    private CellResult OfUnits(int spot, string corridorId)
    {
        int[] members = spots[spot].Members;
        var middle = Layer.Cells[members[members.Length / 2]];
        var (x, y) = Frame.Grid.Cells[members[members.Length / 2]].Center;
        var feature =
            new CellResult(middle.Id, geometries[spot], x, y, middle.Area) { Zone = middle.Zone, Street = middle.Street };
        if (shape != HotSpotShape.Corridor)
        {
            return feature with { Place = Layer.IsStreets ? middle.Place : null };
        }

        // Crossings give and take lines, and the plane's metres are not quite the ground's.
        var units = Array.ConvertAll(members, unit => Layer.Cells[unit]);
        double scale = geometries[spot].Length / spots[spot].Size;
        return feature with
        {
            Id = corridorId,
            Area = scale * units.Sum(unit => unit.Area),
            Place = CorridorNames.StreetOf(RouteOf(spot)),
            Street = new StreetUnit
            {
                Kind = StreetKind.Segment,
                Length = scale * units.Sum(unit => unit.Street!.Length),
                Typical = units.Sum(unit => unit.Street!.Typical),
            },
        };
    }

    private NetworkUnit[] RouteOf(int spot) =>
        Array.ConvertAll(spots[spot].Route, passage => Frame.Streets!.Grid.Network.Units[passage.Unit]);

    private string? PeakOf(int spot)
    {
        if (Layer.Week is not { } week)
        {
            return null;
        }

        var hours = contents.HoursOf(spot);
        double[] byHour = hours.ByHour([.. standIns, .. hours.StandIns(ofWholeMap: false)]);
        return PeakHours.Find(byHour, week.Events) is { } peak
            ? HotSpotWords.Peak(peak.FirstDay, peak.Days, peak.FirstHour, peak.Hours)
            : null;
    }
}
