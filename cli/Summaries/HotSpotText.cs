using GeoIntensity.Cli.Display;
using static GeoIntensity.Wording;

namespace GeoIntensity.Cli.Summaries;

/// <summary>Hot spots for people: what was picked, what it should catch, and how such picks have done.</summary>
internal static class HotSpotText
{
    private const int LongestName = 48;

    public static void Add(TextPage page, RunSummary summary)
    {
        var result = summary.Result;
        page.Section("Predicts", [PredictionText.When(result)]);
        if (summary.IsByGroup)
        {
            string[] heading = ["Group", "Spots", "Of the map", "Should catch", "Such picks held", "Past count's"];
            page.Line().Table([heading, .. result.Layers.Select(GroupRow)]).Line();
        }
        else
        {
            var layer = result.Layers[0];
            page.Section("Hot spots", [Picked(layer), Promise(layer, summary.Writing.Noun)]);
            AddList(page, layer, summary.Writing.Top);
            page.Section("Replayed", Replayed(layer, result.PeriodName, summary.Writing.Noun));
        }

        page.Section("Trust", [result.DescribeAssurance(summary.Writing.Noun)!]);
    }

    private static string Extent(CellLayer layer) => layer.IsStreets ? "the streets" : "the area";

    private static string Caught(CellLayer layer, string noun) => layer.TotalHarm is null ? noun : "harm";

    private static string Picked(CellLayer layer)
    {
        var result = layer.HotSpots!;
        string spots = Count(layer.Features.Count, result.Shape.ToString().ToLowerInvariant());
        string size = (result.Shape, result.SpotSize?.Value) switch
        {
            (HotSpotShape.Disc, { } width) => $" {Figures.Distance(width)} wide",
            (_, { } least) => $" of {Figures.Distance(least)} or more, "
                + $"{Figures.Distance(Math.Round(layer.Features.Sum(feature => feature.Street!.Length) / 10) * 10)} in all",
            _ => "",
        };
        string chosen = result.Budget.Automatic ? " (the default; --budget changes it)" : "";
        return $"{spots}{size}, on {Percent(result.SizeShare, result.SizeShare < 0.01 ? 3 : 1)} of {Extent(layer)}{chosen}";
    }

    private static string Promise(CellLayer layer, string noun)
    {
        var result = layer.HotSpots!;
        double expected = layer.Features.Sum(feature => feature.Interval!.Value.Expected!.Value);
        return $"should hold {Percent(result.ExpectedShare)} of the {Caught(layer, noun)}, with about {Amount(expected)} of "
            + $"{Amount(layer.Total!.Expected)} {noun}; of the record that picked them, they hold {Percent(result.PastShare)}";
    }

    private static string[] Replayed(CellLayer layer, string periodName, string noun)
    {
        var result = layer.HotSpots!;
        if (result.TrackRecord is not { } record)
        {
            return [];
        }

        string past = layer.TotalHarm is null ? "past count" : "past harm";
        string baseline =
            result.Shape == HotSpotShape.Disc ? $"hexagons of that size with the highest {past}" : $"{past}'s picks";
        return
        [
            $"picked this way from earlier periods alone, such spots went on to hold {Percent(record.HitRate)} of the "
            + $"{Caught(layer, noun)} in the last {Wording.Periods(record.Periods, periodName)}; the {baseline} held "
            + Percent(record.PastCountHitRate),
        ];
    }

    private static void AddList(TextPage page, CellLayer layer, int top)
    {
        static string[] Row(CellResult feature, HotSpot spot) =>
        [
            $"{feature.Rank,2}. {OneLine(NameOf(feature) + (spot.Stretch is null ? "" : $", {spot.Stretch}"), LongestName)}",
            feature.Harm is { } harm ? Figures.Amount(harm.Expected, "N1") : "",
            Figures.Amount(feature.Interval!.Value.Expected!.Value, "N1"),
            $"{feature.Interval.Value.Low:N0} to {feature.Interval.Value.High:N0}",
            $"{feature.Count:N0}",
            spot.Peak ?? "",
        ];

        string[][] rows = [.. layer.Features.Zip(layer.HotSpots!.Spots, Row).Take(top)];
        string[] heading = ["Place", "Harm", "Expected", "Interval", "Recorded", "Busiest hours"];
        int[] used = [.. Enumerable.Range(0, heading.Length).Where(column => rows.Any(row => row[column].Length > 0))];
        page.Line().Table([.. rows.Prepend(heading).Select(row => Array.ConvertAll(used, column => row[column]))]);
        if (layer.Features.Count > top)
        {
            page.Line($"  and {layer.Features.Count - top:N0} more");
        }

        page.Line();
    }

    /// <summary>A cell has an id of its own, and other spots have their rank for one.</summary>
    private static string NameOf(CellResult feature) =>
        feature.Place ?? (feature.Id != $"{feature.Rank}" ? feature.Id : $"at {feature.CenterX:G7}, {feature.CenterY:G7}");

    private static string[] GroupRow(CellLayer layer)
    {
        var result = layer.HotSpots!;
        return
        [
            layer.Group!,
            $"{layer.Features.Count:N0}",
            Percent(result.SizeShare),
            Percent(result.ExpectedShare),
            result.TrackRecord is { } ours ? Percent(ours.HitRate) : "",
            result.TrackRecord is { } past ? Percent(past.PastCountHitRate) : "",
        ];
    }
}
