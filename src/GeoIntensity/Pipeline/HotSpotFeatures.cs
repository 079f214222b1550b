using System.Globalization;
using GeoIntensity.HotSpots;
using GeoIntensity.Messages;
using GeoIntensity.Streets;

namespace GeoIntensity.Pipeline;

/// <summary>Gives picked spots their shapes, names, counts and busiest hours.</summary>
internal sealed class HotSpotFeatures(FittedGroup group, ISpotPicker picker, SpotContents contents, HotSpotShape shape)
{
    private readonly int[] standIns = group.Counts.ByHour().StandIns(ofWholeMap: true);

    private CellLayer Layer => group.Fit.Layer;

    /// <summary>On the plane, and without a forecast.</summary>
    public CellResult Of(int spot, SpotStep step, int rank)
    {
        var geometry = picker.ShapeOf(step);
        var units = picker.UsesPlaces ? [] : Array.ConvertAll(step.Members, unit => Layer.Cells[unit]);
        var (x, y) = picker.UsesPlaces ? step.Center : group.Counted.Frame.Grid.Cells[step.Members[units.Length / 2]].Center;
        string id = shape is HotSpotShape.Cell or HotSpotShape.Junction ? units[0].Id : rank.ToString(CultureInfo.InvariantCulture);
        double size = picker.UsesPlaces ? step.Size / Layer.AreaUnit.SquareMeters() : units.Sum(unit => unit.Area);
        int[] history = contents.HistoryOf(spot);
        return new CellResult(id, geometry, x, y, size)
        {
            Rank = rank,
            History = history,
            Last = group.Counted.Counts.Timeline.RecordedDays is [_, .., > 0] ? history[^1] : null,
            Place = StreetNameOf(step) ?? contents.LabelOf(spot),
            Street = units is [{ Street: not null }, ..] ? Together(Array.ConvertAll(units, unit => unit.Street!)) : null,
            Zone = picker.UsesPlaces ? ZoneAt(x, y) : units[units.Length / 2].Zone,
        };
    }

    public HotSpot Describe(int spot, SpotStep step, double share) => new()
    {
        Share = share,
        Peak = PeakOf(spot),
        Stretch = shape == HotSpotShape.Corridor ? HotSpotWords.Stretch(CorridorNames.CrossStreetsOf(UnitsOf(step))) : null,
    };

    public IReadOnlyList<CellResult> InLayersSystem(CellResult[] features)
    {
        var area = group.Counted.Frame.Area;
        var onPlane = new CellLayer { Cells = [], Features = features, Boundary = area.Shape, Crs = area.Plane };
        return onPlane.To(Layer.Crs, group.Cancellation).Features;
    }

    private static StreetUnit Together(StreetUnit[] units) => units is [var only] ? only : new StreetUnit
    {
        Kind = StreetKind.Segment,
        Length = units.Sum(unit => unit.Length),
        Typical = units.Sum(unit => unit.Typical),
    };

    private NetworkUnit[] UnitsOf(SpotStep step) =>
        Array.ConvertAll(step.Members, unit => group.Counted.Frame.Streets!.Grid.Network.Units[unit]);

    private string? StreetNameOf(SpotStep step) => Layer.IsStreets ? CorridorNames.StreetOf(UnitsOf(step)) : null;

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

    private string? ZoneAt(double x, double y) => group.Counted.Zones?.Zones.FirstOrDefault(zone => zone.Whole.Covers(x, y))?.Id;
}
