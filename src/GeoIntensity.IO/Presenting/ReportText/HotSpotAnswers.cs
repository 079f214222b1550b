using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>What the hot spots should catch, where they are, and how such picks have done.</summary>
internal sealed class HotSpotAnswers(ResultView view, CellLayer layer)
{
    private const int MostNamed = 3;

    private readonly HotSpotResult spots = layer.HotSpots!;
    private readonly PlaceNames names = new(layer);

    /// <summary>What one spot is called.</summary>
    public string Kind => spots.Shape switch
    {
        HotSpotShape.Corridor => "corridor",
        HotSpotShape.Junction => "junction",
        _ => "hot spot",
    };

    /// <summary>What shares and hit rates are of.</summary>
    public string Caught => layer.TotalHarm is null ? view.Noun : "harm";

    public string Extent => layer.IsStreets ? "the streets" : "the area";

    /// <summary>What a user would pick without a model.</summary>
    public string Baseline =>
        spots.Shape == HotSpotShape.Disc ? $"hexagons of that size with the highest past {Measure}" : $"past {Measure}'s picks";

    private string Measure => layer.TotalHarm is null ? "count" : "harm";

    public static string Percent(double share) => Wording.Percent(share, share < 0.1 ? 1 : 0);

    public IEnumerable<Answer> All() => [WhatTheyCatch(), Where(), Trust()];

    public string NameOf(int index)
    {
        var feature = layer.Features[index];
        string? place = names.OfCell(feature) ?? (spots.Shape == HotSpotShape.Cell ? feature.Id : null);
        string name = place ?? $"{Words.Capitalized(Kind)} {feature.Rank}";
        return spots.Spots[index].Stretch is { } stretch ? $"{name}, {stretch}" : name;
    }

    private Answer WhatTheyCatch()
    {
        double expected = layer.Features.Sum(feature => feature.Interval!.Value.Expected!.Value);
        string size = (spots.Shape, spots.SpotSize?.Value) switch
        {
            (HotSpotShape.Disc, { } width) => $", each {Numbers.Readable(width)} m wide,",
            (HotSpotShape.Corridor, _) =>
                $", {Numbers.Readable(layer.Features.Sum(feature => feature.Area))} {view.DensityUnit} in all,",
            _ => "",
        };
        return new Answer(
            "What they should catch",
            Percent(spots.ExpectedShare),
            $"of the {Caught} {view.When}, on {Percent(spots.SizeShare)} of {Extent}",
            $"The {Wording.Count(layer.Features.Count, Kind)}{size} should see about {Words.Amount(expected)} {view.Noun}, "
            + $"of {Words.Amount(layer.Total!.Expected)} on the whole map.");
    }

    private Answer Where()
    {
        var first = layer.Features[0].Interval!.Value;
        string[] next = [.. Enumerable.Range(1, Math.Min(MostNamed, layer.Features.Count) - 1).Select(NameOf)];
        bool areNamed = layer.Features.Take(MostNamed).All(feature => feature.Place is not null);
        string peak = spots.Spots[0].Peak is { } hours ? $"Its busiest hours are {hours}. " : "";
        return new Answer(
            "Where first",
            Words.Range(first.Low, first.High),
            $"{view.Noun} {view.When} at {NameOf(0)}",
            peak + (areNamed && next.Length > 0 ? $"Then {string.Join("; ", next)}." : ""));
    }

    private Answer Trust()
    {
        string past = $"Of the recorded {Caught}, today's picks hold {Percent(spots.PastShare)}, but they were picked for that.";
        return spots.TrackRecord is { } record
            ? new Answer(
                "How such picks have done",
                Percent(record.HitRate),
                $"of the {Caught} fell in them, over the last {view.Periods(record.Periods)}",
                $"Each pick used earlier periods alone. The {Baseline} held {Percent(record.PastCountHitRate)}. {past}")
            : new Answer("How such picks have done", "Not replayed", "on earlier periods, for the record has too few", past);
    }
}
