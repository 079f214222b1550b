using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Presenters;

/// <summary>Presents hot spots: what they should catch, a numbered list, and what other budgets would.</summary>
internal sealed class HotSpotPresenter(ResultView view) : IResultPresenter
{
    /// <summary>A longer list is for the layer and the workbook, unless the user asks for it.</summary>
    private const int MostListed = 100;

    public string Subject => $"{Heading} for {view.Noun}" + (view.Result.Predicts is { } dates ? $", {Words.Dates(dates)}" : "");

    public string Assurance => view.Result.DescribeAssurance(view.Noun) ?? "";

    public IEnumerable<string> Guide =>
    [
        Assurance,
        "The shading under the hot spots is the forecast for the whole map.",
        $"Records show where {view.Noun} are reported, and where patrols or inspectors already go. Acting on hot spots can "
            + "raise or lower what is recorded there, and so feed back into the next choice.",
    ];

    private string Heading => view.Layers[0].HotSpots!.Shape switch
    {
        HotSpotShape.Corridor => "Priority corridors",
        HotSpotShape.Junction => "Priority junctions",
        _ => "Hot spots",
    };

    public IEnumerable<Answer> AnswersOf(CellLayer layer) => new HotSpotAnswers(view, layer).All();

    public List<MapStyle> StylesOf(LayerTable table, CellLayer layer) => table.Kind switch
    {
        LayerKind.HotSpots => [FeatureStyles.Plain(Heading, Palette.Highlight, FeatureStyles.RankAndPlace)],
        _ => [MapStyles.Of(view, table, layer)[0]],
    };

    public IReadOnlyList<MapFeature> FeaturesOf(CellLayer layer)
    {
        var answers = new HotSpotAnswers(view, layer);
        MapFeature FeatureOf(CellResult feature, int index)
        {
            var (interval, spot) = (feature.Interval!.Value, layer.HotSpots!.Spots[index]);
            (string Name, string? Value)[] facts =
            [
                ("Expected", Words.Amount(interval.Expected!.Value)),
                ("Expected harm", feature.Harm is { } harm ? Words.Amount(harm.Expected) : null),
                ("Share of the map's", HotSpotAnswers.Percent(spot.Share)),
                ("Recorded", Numbers.Readable(feature.Count!.Value)),
                ("Length", feature.Street is null ? null : LengthOf(feature)),
                ("Busiest hours", spot.Peak),
            ];
            return new MapFeature(feature.Geometry, Numbers.Readable(index + 1), answers.NameOf(index))
            {
                Legend = Words.Capitalized(answers.Kind),
                Figure = RangeOf(feature),
                Caption = $"{view.Noun} {view.When}, {view.Coverage} interval",
                Facts = [.. facts.Where(fact => fact.Value is not null).Select(fact => (fact.Name, fact.Value!))],
            };
        }

        return [.. layer.Features.Select(FeatureOf)];
    }

    public void WriteBelowMap(Markup html, CellLayer layer, Scene scene)
    {
        WriteList(html, layer);
        WriteBudgets(html, layer);
        WeekSection.Write(html, view, layer);
    }

    private static string RangeOf(CellResult feature) => Words.Range(feature.Interval!.Value.Low, feature.Interval.Value.High);

    private string LengthOf(CellResult feature) => $"{Numbers.Readable(feature.Area, 2)} {view.DensityUnit}";

    private void WriteList(Markup html, CellLayer layer)
    {
        var result = layer.HotSpots!;
        (CellResult Feature, HotSpot Spot)[] listed = [.. layer.Features.Zip(result.Spots).Take(Math.Max(MostListed, view.Top))];
        Column<(CellResult Feature, HotSpot Spot)> Figure(string heading, Func<CellResult, string> text, string? kind = null) =>
            new(heading, item => text(item.Feature), kind);

        string introduction = $"What each should see {view.During}, net of the luck that had it picked.";
        using (html.Section($"The {Heading.ToLowerInvariant()}", introduction, "long"))
        {
            html.FeatureTable(
                "Place",
                FeaturesOf(layer),
                listed,
                result.Shape == HotSpotShape.Corridor ? Figure("Length", LengthOf, "wide") : null,
                layer.TotalHarm is null ? null : Figure("Harm", feature => Words.Amount(feature.Harm!.Value.Expected), "strong"),
                Figure("Expected", feature => Words.Amount(feature.Interval!.Value.Expected!.Value), "strong"),
                Figure($"{view.Coverage} interval", RangeOf),
                new("Share", item => HotSpotAnswers.Percent(item.Spot.Share), "wide"),
                Figure("Recorded", feature => Numbers.Readable(feature.Count!.Value), "wide"),
                listed.Any(item => item.Spot.Peak is not null)
                    ? new("Busiest hours", item => item.Spot.Peak ?? Words.Nothing)
                    : null);
            if (listed.Length < layer.Features.Count)
            {
                html.Aside(
                    $"These are the first {listed.Length} of {Numbers.Readable(layer.Features.Count)}. The map shows them all.");
            }

            if (layer.Week is not null)
            {
                html.Aside(
                    "A place has busiest hours only where its week clearly differs from the map's, which is charted below.");
            }
        }
    }

    private void WriteBudgets(Markup html, CellLayer layer)
    {
        var spots = layer.HotSpots!;
        if (spots.ByBudget.Count == 0)
        {
            return;
        }

        var answers = new HotSpotAnswers(view, layer);
        var chart = new HotSpotBudgetChart(spots, layer.AreaUnit);
        string budget = spots.Budget.Value.Kind switch
        {
            BudgetKind.Spots => $"number of {answers.Kind}s",
            BudgetKind.Share => $"share of {answers.Extent}",
            _ => "budget",
        };
        string tried = spots.TrackRecord is { } record
            ? $"went on to hold in the last {view.Periods(record.Periods)}"
            : "held in a random fifth of the record that they had not seen";
        var largest = spots.ByBudget[^1];
        string summary = $"The share of the {answers.Caught} that picks {tried}, by the {budget}. "
            + $"At {chart.Label(largest.Amount)}, it is {HotSpotAnswers.Percent(largest.HitRate)}.";
        using (html.Section("What a budget catches", summary))
        {
            html.Key(
            [
                new("Picked this way", KeyShape.Line, Palette.Accent),
                new(Words.Capitalized(answers.Baseline), KeyShape.Line, Palette.Muted),
                new("This budget", KeyShape.Dot, Palette.Accent),
            ]);
            html.Plot(HotSpotBudgetChart.Height, summary, chart.Draw);
        }
    }
}
